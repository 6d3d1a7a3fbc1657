/* Goes between expr-head.y and expr-tail.y. */

%%

start   : program { in->result = $1; } ;
program : %empty { $$ = 0; } | program or SEMI { $$ = $1 * 31 + $2; } ;
or      : or OR xor { $$ = $1 | $3; } | xor ;
xor     : xor XOR and { $$ = $1 ^ $3; } | and ;
and     : and AND cmp { $$ = $1 & $3; } | cmp ;
cmp     : cmp EQ sum { $$ = $1 == $3; } | cmp LT sum { $$ = (int64_t)$1 < (int64_t)$3; } | sum ;
sum     : sum PLUS term { $$ = $1 + $3; } | sum MINUS term { $$ = $1 - $3; } | term ;
term    : term STAR atom { $$ = $1 * $3; } | term SLASH atom { $$ = divide($1, $3); } | atom ;
atom    : MINUS atom { $$ = -$2; } | LPAREN or RPAREN { $$ = $2; } | NUM ;

%%
