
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
