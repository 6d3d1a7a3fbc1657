%define api.pure full
%define api.token.raw
%define api.value.type {uint64_t}
%param {struct input *in}

%code requires {
#include <stddef.h>
#include <stdint.h>

/* The layout of work::expr::Token. */
struct token { uint32_t tag, payload; };
struct input { const struct token *next, *end; uint64_t result; };
}

%code {
static inline int yylex(uint64_t *value, struct input *in);
static void yyerror(struct input *in, const char *message) { (void)in; (void)message; }

/* Values are unsigned so that arithmetic wraps. */
static inline uint64_t divide(uint64_t a, uint64_t b) {
    int64_t divisor = b | 1;
    return divisor == -1 ? -a : (uint64_t)((int64_t)a / divisor);
}
}

/* In the order of the Rust enum. */
%token NUM OR XOR AND EQ LT PLUS MINUS STAR SLASH LPAREN RPAREN SEMI

