(* What Menhir adds. *)
%token <int> INT [@cost 1]
%token ID PLUS "+" TIMES "*" LPAREN "(" RPAREN ")" COMMA SEMI LET EQ EOF
%left "+"
%left "*"
%nonassoc NEG
%start <unit> main
%type <unit list> list(statement)
%on_error_reduce list(statement)
%%
main: statement* EOF { () }
%public statement:
  | LET; x = ID; t = preceded(EQ, expr)?; SEMI { () }
  | many(nonempty_list, x = INT EQ { x } | COMMA { 0 }) SEMI { () }
many(f, X): xs = f(X) { xs }
%inline operator: "+" { () } | "*" { () }
expr:
  | INT | ID { () }
  | l = expr o = operator r = expr { () }
  | "+" expr { () } %prec NEG
  | call { () }
let call :=
  | ID; ~ = parenthesized(separated_list(COMMA, expr)); <ignore>
  | (a, b) = parenthesized(pair(EQ, expr)); { () }
let parenthesized(x) == "("; ~ = x; ")"; <>
