(* Reads proof files, which are S-expressions: integers, words and bracketed lists of them. *)

structure RL_Sexp =
struct

datatype sexp = N of int | W of string | L of sexp list

fun malformed what = error ("The proof file has a malformed " ^ what)

fun int (N n) = n | int _ = malformed "number"
fun word (W w) = w | word _ = malformed "word"
fun list (L items) = items | list _ = malformed "list"

fun parse text =
  let
    val stop = size text
    fun at i = if i < stop then String.sub (text, i) else #")"
    fun ends_token c = Char.isSpace c orelse c = #"(" orelse c = #")"
    fun digits i n =
      if Char.isDigit (at i) then digits (i + 1) (10 * n + (Char.ord (at i) - Char.ord #"0"))
      else (n, i)
    fun token_end i = if ends_token (at i) then i else token_end (i + 1)
    fun item i =
      if at i = #"(" then items (i + 1) []
      else if at i = #"-" then digits (i + 1) 0 |>> (N o ~)
      else if Char.isDigit (at i) then digits i 0 |>> N
      else let val j = token_end i in (W (String.substring (text, i, j - i)), j) end
    and items i read =
      if at i = #")" then (L (rev read), i + 1)
      else if Char.isSpace (at i) then items (i + 1) read
      else let val (next, j) = item i in items j (next :: read) end
  in
    (case items 0 [] of (L all, i) => if i = stop + 1 then all else malformed "bracket"
    | _ => malformed "bracket")
  end

(* Maps in parallel, in a bounded number of tasks. The failure raised is always the leftmost. *)
fun parallel f xs =
  grouped (length xs div 64 + 1) (fn g => Par_List.map g) (Exn.result f) xs |> map Exn.release

(* A cell of a cache that threads share. A lost write only repeats work. *)
fun cached cells i compute =
  (case Array.sub (cells, i) of
    SOME known => known
  | NONE => let val value = compute () in Array.update (cells, i, SOME value); value end)

end
