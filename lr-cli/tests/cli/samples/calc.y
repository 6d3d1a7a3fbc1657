/* A calculator, with much of what a Bison file can hold. */
%{
static const char *closing = "%}"; /* not the end: %} */
%}
%code requires { struct pair { int a, b; }; }
%union { double number; char *name; }
%define api.pure full
%name-prefix="calc_"
%parse-param { std::vector<int> &out }

%token <number> NUM 300 _("number")
%token <char *> NAME
%token IF "if" THEN "then" ELSE "else" POW "**"
%type <std::map<int, int>> expr
%destructor { free($$); } <name> NAME

%nonassoc '<'
%left '+', '-'
%precedence NEG
%right "**"
%expect 1
%start program

%%

expr[result]
    : expr[left] '+' expr[right]  { $result = $left + $right; }
    | expr '-' expr               { $$ = $1 - $3; /* } */ }
    | expr '<' expr               { $$ = $1 < $3 ? '}' : '\''; }
    | expr POW expr               { $$ = pow($1, $3); // }
                                  }
    | '-' expr %prec NEG          { puts("} */ \" }"); }
    | "number"
    | NAME                        { $$ = lookup($1); }

program: %empty | program if.stmt '\n' ;;

if.stmt: "if" expr "then" if.stmt
    | "if" expr "then" if.stmt "else" if.stmt
    | type { enter(); } '{' program '\x7d' { leave(); }
    | error { yyerrok; }
    ;
    | expr

type: 't'

%%
int main(void) { return yyparse(); } }
