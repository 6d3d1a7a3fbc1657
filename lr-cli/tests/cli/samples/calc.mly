/* A calculator for ocamlyacc. */
%{
let closing = "%}" (* not the end: %} (* nested *) "*)" *)
let id (x' : 'a) = x'
%}
%token <int> INT
%token <string -> [> `Name] list> NAME
%token PLUS TIMES LPAREN RPAREN EOL
%left PLUS
%left TIMES
%nonassoc NEG
%start main
%start single
%type <int> main single
%%
main:
  | expr EOL { ignore '}'; ignore '"'; $1 }
  | error EOL { failwith "}" }
;
single: expr EOL { { contents = $1 }.contents (* } *) }
expr:
    INT { $1 }
  | NAME arguments { let f (x' : 'a) = x' in f 0 }
  | LPAREN expr RPAREN { $2 }
  | expr PLUS expr { $1 + $3 }
  | expr TIMES expr { $1 * $3 }
  | PLUS expr %prec NEG { $2 }
arguments: { [] } | LPAREN expr RPAREN { [$2] }
%%
let unbalanced = "{"
