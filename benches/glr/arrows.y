/* The grammar of src/lib.rs. Each byte is a token, and '>' is the arrow. */

%glr-parser
%expect 0
%expect-rr 4
%define api.pure
%define api.prefix {arrows_}
%define api.value.type {uint64_t}
%param {struct input *in}

%code requires {
#include <stddef.h>
#include <stdint.h>
struct input { const unsigned char *next, *end; uint64_t result; };
}

%code {
static inline int yylex(uint64_t *value, struct input *in) {
    if (in->next == in->end) return 0;
    *value = *in->next++;
    return *value >= 'a' ? NAME : *value;
}
static void yyerror(struct input *in, const char *message) {}
}

%token NAME

%%

start      : program { in->result = $1; } ;
program    : %empty { $$ = 0; } | program expression ';' { $$ = $1 * 31 + $2; } ;
expression : assignment | expression ',' assignment { $$ = $1 * 3 + $3; } ;
assignment : sum
           | NAME '=' assignment { $$ = $1 ^ $3; }
           | '(' parameters ')' '>' assignment { $$ = $2 * 5 + $5; } ;
parameters : parameter | parameters ',' parameter { $$ = $1 * 7 + $3; } ;
parameter  : NAME { $$ = $1 + 1; } | NAME '=' assignment { $$ = $1 - $3; } ;
sum        : term | sum '+' term { $$ = $1 + $3; } ;
term       : primary | term '*' primary { $$ = $1 * $3; } ;
primary    : NAME | '(' expression ')' { $$ = $2; } | primary '[' expression ']' { $$ = $1 * 9 + $3; } ;

%%

int bison_arrows(const unsigned char *tokens, size_t len, uint64_t *result) {
    struct input in = { tokens, tokens + len, 0 };
    int status = yyparse(&in);
    *result = in.result;
    return status;
}
