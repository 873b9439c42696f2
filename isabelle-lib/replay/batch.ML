(* Checks many certificates in one process, each under its own time limit, for rl-export --replay.

   The file "jobs" has a list (milliseconds statement (theories) audit (claims) (spared)) for
   each. The spared claims are neither proved nor audited.
   The file "N.verdict" is written as soon as job N ends, with one line for each of
   "certified CLAIM", "refused PLACE: MESSAGE", "timeout PLACE: MESSAGE" and "time MILLISECONDS". *)

(* Two functions whose types differ between versions of Isabelle: the first text that compiles. *)
val _ = List.app
  (fn texts => ignore (exists (can (ML_Context.eval_source ML_Compiler.flags o Input.string)) texts))
  [["val rl_run_command = Toplevel.command_exception false",
    "val rl_run_command = Toplevel.command_exception"],
   ["fun rl_parse_commands thy = Outer_Syntax.parse_text thy (K thy)",
    "fun rl_parse_commands thy = Outer_Syntax.parse_text thy (K {skip_theory = false, theory = thy})",
    "fun rl_parse_commands thy = Outer_Syntax.parse_text thy (K {skipped = false, theory = thy})"]];

structure RL_Batch: sig val run: unit -> unit end =
struct

open RL_Sexp

fun one_line text =
  YXML.parse_body text |> XML.content_of |> translate_string (fn "\n" => "\t" | c => c)

(* Runs a theory's commands one by one, and keeps it out of the database of loaded theories. *)
fun load name loaded =
  let
    val file = name ^ ".thy"
    val text = File.read (Path.basic file)
    val start = Position.line_file 1 file
    fun at line = RL_Plans.at_place ("line " ^ string_of_int line ^ " " ^ name) file
    fun parent (import, _) =
      (case AList.lookup (op =) loaded import of
        SOME thy => thy
      | NONE => Thy_Info.get_theory import)
    fun checked line work =
      (case Exn.result work () of
        Exn.Res result => result
      | Exn.Exn exn => at line (fn () => error (Runtime.exn_message exn)))
    val commands = checked 1 (fn () =>
      let
        val header = Thy_Header.read start text
        val thy = Resources.begin_theory Path.current header (map parent (#imports header))
      in rl_parse_commands thy start text end)
    fun run command state =
      checked (the_default 1 (Position.line_of (Toplevel.pos_of command)))
        (fn () => rl_run_command command state)
    val final = fold run commands (Toplevel.make_state NONE)
  in
    (name, checked (length (split_lines text)) (fn () => Toplevel.end_theory start final)) :: loaded
  end

fun check statement theories audit spared claims =
  let
    val _ = RL_Replay.spared := Symtab.make_set spared
    val loaded = fold load theories []
    val verdict as (_, failures) =
      RL_Plans.at_place "audit" "The audit"
        (fn () => RL_Audit.audit (snd (hd loaded)) statement (subtract (op =) spared claims))
  in if null failures andalso null spared then (load audit loaded; verdict) else verdict end

fun job (number, L [N limit, W statement, L theories, W audit, L claims, L spared]) =
      let
        val timer = Timing.start ()
        val (certified, failures) =
          Timeout.apply_physical (Time.fromMilliseconds limit)
            (check statement (map word theories) audit (map word spared)) (map word claims)
            handle RL_Plans.Refused failure => ([], [failure])
              | Timeout.TIMEOUT _ => ([], [{place = "limit", timeout = true, message = ""}])
        fun describe {place, timeout, message} =
          (if timeout then "timeout " else "refused ") ^ place ^ ": " ^ one_line message
        val time = Time.toMilliseconds (#elapsed (Timing.result timer))
      in
        File.write (Path.basic (string_of_int number ^ ".verdict"))
          (cat_lines (map (prefix "certified ") certified @ map describe failures @
            ["time " ^ string_of_int time]))
      end
  | job _ = malformed "job"

fun run () =
  (File.write (Path.basic "started") ""; List.app job
    (map_index I (parse (File.read (Path.basic "jobs")))))

end
