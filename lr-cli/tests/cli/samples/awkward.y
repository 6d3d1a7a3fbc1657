/* Names that Rust or `grammar!` would not take as they are. */
%token Self Token a-b a.b a_b _ UNUSED
%token EMPTY "" QUOTE "\"\\" TURN "\u202e"
%left fn "never used"
%define lr.type ielr
%%
parser: Self '+' "+" | precedence | barren | list ;
precedence: a-b a.b a_b _ Token | "" "\"\\" "\u202e" "1st" 'é' ' ' ;
list: match %prec fn | list ',' match ;
match: "Plus" | midrule_1 { a } { b } 'x' ;
midrule_1: 'm' ;
barren: barren 'x' ;
orphan: 'm' ;
