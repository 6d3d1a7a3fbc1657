%define api.pure full
%define api.token.raw
%define api.value.type {uint64_t}
%param {struct input *in}

%code requires {
#include <stddef.h>
#include <stdint.h>

/* The layout of work::json::Token. */
struct token { uint32_t tag, payload; };
struct input { const struct token *next, *end; uint64_t result; };
}

%code {
static inline int yylex(uint64_t *value, struct input *in);
static void yyerror(struct input *in, const char *message) { (void)in; (void)message; }

enum { ARRAY = 4, OBJECT = 5 };

static inline uint64_t element(uint64_t acc, uint64_t v) {
    return ((acc << 5 | acc >> 59) ^ v) * 0x517cc1b727220a95;
}
}

/* In the order of the Rust enum. */
%token NUM STR TRUE FALSE NIL LBRACE RBRACE LBRACKET RBRACKET COLON COMMA

%%

start    : value { in->result = $1; } ;
value    : NUM
         | STR { $$ = ~$1; }
         | TRUE { $$ = 1; }
         | FALSE { $$ = 2; }
         | NIL { $$ = 3; }
         | LBRACKET RBRACKET { $$ = ARRAY; }
         | LBRACKET elements RBRACKET { $$ = $2; }
         | LBRACE RBRACE { $$ = OBJECT; }
         | LBRACE members RBRACE { $$ = $2; } ;
elements : value { $$ = element(ARRAY, $1); }
         | elements COMMA value { $$ = element($1, $3); } ;
members  : STR COLON value { $$ = element(OBJECT + $1, $3); }
         | members COMMA STR COLON value { $$ = element($1 + $3, $5); } ;

%%

static inline int yylex(uint64_t *value, struct input *in) {
    if (in->next == in->end) return 0;
    struct token token = *in->next++;
    *value = token.payload; /* Padding, and never used, if the token has no payload. */
    return NUM + token.tag;
}

int ENTRY(const struct token *tokens, size_t len, uint64_t *result) {
    struct input in = { tokens, tokens + len, 0 };
    int status = yyparse(&in);
    *result = in.result;
    return status;
}
