/* Goes between expr-head.y and expr-tail.y. */

%left OR
%left XOR
%left AND
%left EQ LT
%left PLUS MINUS
%left STAR SLASH
%precedence NEG

%%

start   : program { in->result = $1; } ;
program : %empty { $$ = 0; } | program e SEMI { $$ = $1 * 31 + $2; } ;
e       : e OR e { $$ = $1 | $3; }
        | e XOR e { $$ = $1 ^ $3; }
        | e AND e { $$ = $1 & $3; }
        | e EQ e { $$ = $1 == $3; }
        | e LT e { $$ = (int64_t)$1 < (int64_t)$3; }
        | e PLUS e { $$ = $1 + $3; }
        | e MINUS e { $$ = $1 - $3; }
        | e STAR e { $$ = $1 * $3; }
        | e SLASH e { $$ = divide($1, $3); }
        | MINUS e %prec NEG { $$ = -$2; }
        | LPAREN e RPAREN { $$ = $2; }
        | NUM ;

%%
