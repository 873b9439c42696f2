// The .rl language. No decision looks more than four tokens ahead: an expression is a flat list
// of operands and operators, to which OperatorReader gives its precedence.
grammar Rl;

file : declaration* EOF ;
value : expr EOF ;
declaration : inclusion | typeDeclaration | machine | definition | component | fact | theorem | mutual ;

inclusion : 'import' STRING ';' ;
typeDeclaration : 'type' name EQ ('enum' '{' names ','? '}' | 'record' '{' groups ','? '}' | type) ';' ;

machine : 'machine' name '{' (typeDeclaration | variables | nodes | edge | process)* '}' ;
process : 'process' name ('(' index=name ':' type ')')? '{' (variables | nodes | edge)* '}' ;
variables : 'var' groups ';' ;
nodes : 'node' names ';' ;
edge
  : 'edge' first=name (':' second=name)? ARROW target=name
    ('any' groups)? ('when' expr)? ('do' update (',' update)*)? ';'
  ;
update : name selector* ':=' (TIMES | expr) ;

definition : 'def' name parameters? (':' type)? EQ expr measure? ';' ;
component : 'component' name EQ (edgeName (',' edgeName)*)? ';' ;
edgeName : name ('.' name)? ;
fact : 'fact' name parameters? ':' expr (script | using | measure)* ';' ;
script : prover=('coq' | 'isabelle') SCRIPT ;
mutual : 'mutual' '{' theorem* '}' ;
theorem
  : 'theorem' title=name parameters? ('on' scope=name)? ':' formula 'proof' system=name? block
  ;
formula : left=expr modality=(LEADS_TO | 'always' | 'eventually') right=expr ;
measure : 'decreases' expr (',' expr)* ;

block : '{' step* '}' ;
step
  : 'trv' ending                                 # trv
  | 'stp' expr? ending                           # stp
  | 'str' expr ending                            # str
  | 'spl' '{' branch+ '}' trailer                # spl
  | 'tra' expr block trailer                     # tra
  | 'loop' name ending                           # loop
  | 'back' name ending                           # back
  | 'cof' name ending                            # cof
  | 'cut' name ':' formula block trailer         # cut
  | 'clr' name ending                            # clr
  | 'hyp' name ending                            # hyp
  | 'use' reference ending                       # use
  | 'invariant' expr measure? ending             # invariant
  | 'invariant' '{' annotation* '}' trailer      # annotated
  | 'compose' '{' party* '}' trailer             # compose
  | 'auto' ending                                # auto
  ;
branch : 'case' expr ':' step* ;
annotation : names ':' expr measure? ';' ;
party : name ('(' index=name ')')? 'guarantees' expr '{' annotation* '}' ;
ending : using? ';' ;
trailer : using? ';'? ;
using : 'using' reference (',' reference)* ;

expr : operand (infix operand)* ;
operand : prefix* atom ;
infix
  : IFF | IMPLIES | OR | AND | EQ | NE | LT | LE | GT | GE
  | PLUS | MINUS | TIMES | DIVIDE | MODULO | POWER | '&' | '|' | '<<' | '>>'
  ;
prefix : NOT | MINUS | (FORALL | EXISTS) groups '.' | IF expr 'then' expr 'else' ;
atom : (NUMBER | TRUE | FALSE | construction | AT? reference | '(' expr ')') selector* ;
construction : name '(' field (',' field)* ')' ;
field : name ':=' expr ;
selector : '.' name | '[' expr (':=' expr (',' expr ':=' expr)*)? ']' ;
reference : name ('(' (expr (',' expr)*)? ')')? ;

parameters : '(' groups? ')' ;
groups : group (',' group)* ;
group : names ':' type ;
type : 'map' '(' type ',' type ')' | 'word' '(' expr ')' | bound ('..' bound)? ;
bound : MINUS? (NUMBER | name | '(' expr ')') ;
names : name (',' name)* ;
name
  : NAME | 'machine' | 'var' | 'node' | 'edge' | 'def' | 'component' | 'fact' | 'coq' | 'isabelle'
  | 'mutual' | 'theorem' | 'on' | 'proof' | 'trv' | 'stp' | 'str' | 'spl' | 'tra' | 'loop' | 'back'
  | 'cof' | 'cut' | 'clr' | 'hyp' | 'use' | 'invariant' | 'auto' | 'case' | 'using'
  | 'import' | 'type' | 'enum' | 'record' | 'map' | 'word' | 'decreases' | 'always' | 'eventually'
  | 'process' | 'compose' | 'guarantees'
  ;

TRUE : 'true' ;
FALSE : 'false' ;
AT : 'at' ;
IF : 'if' ;
FORALL : 'forall' | '∀' ;
EXISTS : 'exists' | '∃' ;
ARROW : '->' | '→' ;
LEADS_TO : '~>' | '⇒◇' ;
IFF : '<==>' | '⇔' | '⟺' ;
IMPLIES : '==>' | '⇒' | '⟹' ;
OR : '||' | '∨' ;
AND : '&&' | '∧' ;
NOT : '!' | '¬' ;
EQ : '=' | '==' ;
NE : '!=' | '≠' ;
LT : '<' ;
LE : '<=' | '≤' ;
GT : '>' ;
GE : '>=' | '≥' ;
PLUS : '+' ;
MINUS : '-' | '−' ;
TIMES : '*' | '×' ;
DIVIDE : '/' ;
MODULO : '%' ;
POWER : '^' ;

NUMBER : [0-9] ('_'? [0-9])* | '0' [xX] ('_'? [0-9a-fA-F])+ | '0' [bB] ('_'? [01])+ ;
NAME : [\p{L}_] [\p{L}\p{M}\p{N}_']* ;
SCRIPT : '"""' .*? '"""' ;
STRING : '"' ~["\n]+ '"' ;
SPACE : [ \t\r\n\f]+ -> skip ;
LINE_COMMENT : '//' ~[\n]* -> skip ;
BLOCK_COMMENT : '/*' .*? '*/' -> skip ;

// No rule takes these; they let SyntaxErrors name the mistake.
OPEN_COMMENT : '/*' ;
OPEN_SCRIPT : '"""' ;
MISSPELT : '=>' | '<=>' | '<>' | '/\\' | '\\/' | '**' | '=<' ;
FRACTION : [0-9]+ '.' [0-9]+ ;
STRAY : . ;
