(** * The proof systems, and the checker of side conditions

    Nothing here needs to be trusted. Each module is a file of rl-export's library; they are
    joined because Coq compiles one file much sooner than many, and imports Machines once. *)

From Coq Require ${standard?join(" ")}.
Require ${outside?join(" ")}.
Import RL.Machines.
${body}<#rt>
