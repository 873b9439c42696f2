// The .rl language. No decision looks more than three tokens ahead: an expression is a flat list
// of operands and operators, to which ExpressionReader gives its precedence.
grammar Rl;

file : declaration* EOF ;
declaration : machine | definition | component | fact | theorem | mutual ;

machine : 'machine' name '{' (variables | nodes | edge)* '}' ;
variables : 'var' groups ';' ;
nodes : 'node' names ';' ;
edge
  : 'edge' first=name (':' second=name)? ARROW target=name
    ('any' groups)? ('when' expr)? ('do' update (',' update)*)? ';'
  ;
update : name ':=' (TIMES | expr) ;

definition : 'def' name parameters? EQ expr ';' ;
component : 'component' name EQ names? ';' ;
fact : 'fact' name parameters? ':' expr (script | using)* ';' ;
script : prover=('coq' | 'isabelle') SCRIPT ;
mutual : 'mutual' '{' theorem* '}' ;
theorem
  : 'theorem' title=name parameters? ('on' scope=name)? ':' formula 'proof' system=name? block
  ;
formula : left=expr LEADS_TO right=expr ;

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
  | 'invariant' expr ending                      # invariant
  | 'invariant' '{' annotation* '}' trailer      # annotated
  | 'auto' ending                                # auto
  ;
branch : 'case' expr ':' step* ;
annotation : names ':' expr ';' ;
ending : using? ';' ;
trailer : using? ';'? ;
using : 'using' reference (',' reference)* ;

expr : operand (infix operand)* ;
operand : prefix* atom ;
infix
  : IFF | IMPLIES | OR | AND | EQ | NE | LT | LE | GT | GE
  | PLUS | MINUS | TIMES | DIVIDE | MODULO | POWER
  ;
prefix : NOT | MINUS | (FORALL | EXISTS) groups '.' | IF expr 'then' expr 'else' ;
atom : NUMBER | TRUE | FALSE | AT name | reference | '(' expr ')' ;
reference : name ('(' (expr (',' expr)*)? ')')? ;

parameters : '(' groups? ')' ;
groups : group (',' group)* ;
group : names ':' type ;
type : name ;
names : name (',' name)* ;
name
  : NAME | 'machine' | 'var' | 'node' | 'edge' | 'def' | 'component' | 'fact' | 'coq' | 'isabelle'
  | 'mutual' | 'theorem' | 'on' | 'proof' | 'trv' | 'stp' | 'str' | 'spl' | 'tra' | 'loop' | 'back'
  | 'cof' | 'cut' | 'clr' | 'hyp' | 'use' | 'invariant' | 'auto' | 'case' | 'using'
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

NUMBER : [0-9]+ ;
NAME : [\p{L}_] [\p{L}\p{M}\p{N}_']* ;
SCRIPT : '"""' .*? '"""' ;
SPACE : [ \t\r\n\f]+ -> skip ;
LINE_COMMENT : '//' ~[\n]* -> skip ;
BLOCK_COMMENT : '/*' .*? '*/' -> skip ;

// No rule takes these; they let SyntaxErrors name the mistake.
OPEN_COMMENT : '/*' ;
OPEN_SCRIPT : '"""' ;
MISSPELT : '=>' | '<=>' | '<>' | '/\\' | '\\/' | '**' | '=<' ;
FRACTION : [0-9]+ '.' [0-9]+ ;
STRAY : . ;
