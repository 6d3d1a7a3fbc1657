//! The lexer and the grammar of ECMAScript 2025. It is LALR(1), and never forks.
//!
//! Patterns and the parameters of arrows are read as expressions, which `patterns.rs` then converts. The flags
//! `Yield` and `Await` make those words operators, and `NoIn` keeps `in` for the `for` around it.

use super::builder::{Builder, List};
use super::patterns::Purpose;
use super::tree::{Binary as B, ExprKind as E, PatternKind as P, StmtKind as S, *};
use lr_runtime::grammar;

grammar! {
    #[span(span)]
    #[max_depth(100_000)]
    pub parser JavaScript(b: &mut Builder<'src>);

    // `BREAK` keeps these words from going on in the next line. `INSERTED` is the automatic semicolon. It is
    // not `";"`, as it can neither be an empty statement nor stand in the head of a `for`.
    #[line_end(BREAK, after("async", "break", "continue", "return", "throw", "yield"))]
    #[line_end(INSERTED, if_needed, before("}"))]
    lexer &'src str {
        r"[\t\n\x0B\x0C\r\p{Zs}\u{2028}\u{2029}\u{FEFF}]+" => _,
        r"//[^\r\n\u{2028}\u{2029}]*" => _,
        r"/\*(?s:.*?)\*/" => _,
        #[name("`#!`")] r"#![^\r\n\u{2028}\u{2029}]*" => HASHBANG,

        // Where a statement can start, these start no expression.
        #[contextual] "{" => "{",
        #[contextual] "function" => "function",
        #[contextual] "class" => "class",
        "{" => OBJECT,
        "function" => FUNCTION,
        "class" => CLASS,

        #[same_line] "=>" => "=>",
        #[same_line] #[contextual] "++" => POST_INCREMENT,
        #[same_line] #[contextual] "--" => POST_DECREMENT,
        r"\?\.(?![0-9])" => "?.",

        // HTML's comments are tokens between a module's statements, so that it can refuse them.
        #[same_line] #[name("`-->`")] r"-->[^\r\n\u{2028}\u{2029}]*" => LATE_HTML_COMMENT,
        #[contextual] #[name("a comment")] r"(<!--|-->)[^\r\n\u{2028}\u{2029}]*" => HTML_COMMENT,
        r"(<!--|-->)[^\r\n\u{2028}\u{2029}]*" => _,

        #[name("a name")] #[insert("")]
        name @ r"[\p{ID_Start}$_][\p{ID_Continue}$\u{200C}\u{200D}]*" => NAME(name: &'src str),
        #[name("a name")]
        r"(?x) ([\p{ID_Start}$_] | \\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\}))
               ([\p{ID_Continue}$\u{200C}\u{200D}] | \\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\}))*" => ESCAPED_NAME,
        #[name("a name")]
        "implements" | "interface" | "package" | "private" | "protected" | "public" => SLOPPY_NAME,
        #[name("a private name")]
        r"(?x) \# ([\p{ID_Start}$_] | \\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\}))
                  ([\p{ID_Continue}$\u{200C}\u{200D}] | \\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\}))*" => PRIVATE,

        #[name("a number")]
        r"(?x) ( (0 | [1-9](_?[0-9])* | 0[0-9]*[89][0-9]*) (\. ([0-9](_?[0-9])*)?)? | \. [0-9](_?[0-9])* )
                 ([eE][+-]?[0-9](_?[0-9])*)?
               | 0[0-7]+ | (0 | [1-9](_?[0-9])*) n
               | 0 ([xX][0-9a-fA-F](_?[0-9a-fA-F])* | [oO][0-7](_?[0-7])* | [bB][01](_?[01])*) n?" => NUMBER,

        #[name("a string")]
        r#""([^"\\\r\n]|\\(?s:.)|\\\r\n)*""# | r"'([^'\\\r\n]|\\(?s:.)|\\\r\n)*'" => STRING,

        #[name("a template")] r"`([^`\\$]|\\(?s:.)|\$+([^`\\${]|\\(?s:.)))*\$*`" => TEMPLATE,
        #[name("a template")] r"`([^`\\$]|\\(?s:.)|\$+([^`\\${]|\\(?s:.)))*\$+\{" => TEMPLATE_HEAD,
        #[contextual] #[name("`}`")] r"\}([^`\\$]|\\(?s:.)|\$+([^`\\${]|\\(?s:.)))*\$+\{" => TEMPLATE_MIDDLE,
        #[contextual] #[name("`}`")] r"\}([^`\\$]|\\(?s:.)|\$+([^`\\${]|\\(?s:.)))*\$*`" => TEMPLATE_TAIL,

        #[contextual] #[name("a regular expression")]
        r"(?x) / ( [^*/\\\[\r\n\u{2028}\u{2029}] | \\[^\r\n\u{2028}\u{2029}]
                 | \[ ([^\]\\\r\n\u{2028}\u{2029}] | \\[^\r\n\u{2028}\u{2029}])* \] )
                 ( [^/\\\[\r\n\u{2028}\u{2029}] | \\[^\r\n\u{2028}\u{2029}]
                 | \[ ([^\]\\\r\n\u{2028}\u{2029}] | \\[^\r\n\u{2028}\u{2029}])* \] )*
               / [0-9a-zA-Z$_]*" => REGEX,

        // Operators that the grammar need not tell apart are one terminal, which keeps the tables small.
        #[name("`==`")] "==" => EQUALITY(B::Equal: B),
        "!=" => EQUALITY(B::NotEqual: B),
        "===" => EQUALITY(B::Same: B),
        "!==" => EQUALITY(B::NotSame: B),
        #[name("`<`")] "<" => ORDER(B::Less: B),
        ">" => ORDER(B::Greater: B),
        "<=" => ORDER(B::AtMost: B),
        ">=" => ORDER(B::AtLeast: B),
        #[name("`<<`")] "<<" => SHIFT(B::ShiftLeft: B),
        ">>" => SHIFT(B::ShiftRight: B),
        ">>>" => SHIFT(B::ShiftUnsigned: B),
        #[name("`+=`")] "+=" => COMPOUND(B::Add: B),
        "-=" => COMPOUND(B::Subtract: B),
        "*=" => COMPOUND(B::Multiply: B),
        "/=" => COMPOUND(B::Divide: B),
        "%=" => COMPOUND(B::Remainder: B),
        "**=" => COMPOUND(B::Power: B),
        "<<=" => COMPOUND(B::ShiftLeft: B),
        ">>=" => COMPOUND(B::ShiftRight: B),
        ">>>=" => COMPOUND(B::ShiftUnsigned: B),
        "&=" => COMPOUND(B::BitAnd: B),
        "|=" => COMPOUND(B::BitOr: B),
        "^=" => COMPOUND(B::BitXor: B),
        "&&=" => COMPOUND(B::And: B),
        "||=" => COMPOUND(B::Or: B),
        "??=" => COMPOUND(B::Coalesce: B),
    }

    precedence {
        left "??";
        left "||";
        left "&&";
        left "|";
        left "^";
        left "&";
        left EQUALITY;
        left ORDER "instanceof" "in";
        left SHIFT;
        left "+" "-";
        left "*" "/" "%";
        right "**";
        level UNARY;
    }

    pub script -> &'src [Stmt<'src>] { hashbang? all:items => b.script(all.into_bump_slice()) }

    pub module -> &'src [Stmt<'src>] { hashbang? all:module_items[+Await] => b.module(all.into_bump_slice()) }

    hashbang { HASHBANG => b.hashbang(span) }

    // Lists, which grow in the arena

    many<X> -> List<'src, X> { => b.empty(), mut all:many<X> next:X => { all.push(next); all } }

    commas<X> -> List<'src, X> { first:X => b.list(first), mut all:commas<X> "," next:X => { all.push(next); all } }

    /// Any number, and a last comma may follow.
    #[inline]
    enclosed<X> -> &'src [X] { => &[], all:commas<X> ","? => all.into_bump_slice() }

    items -> List<'src, Stmt<'src>> {
        => b.empty(),
        mut all:items next:item => { all.push(next); all }
        before @ all:items at @ LATE_HTML_COMMENT => { b.html_comment(at, before.end == 0); all }
    }

    // Modules

    module_items -> List<'src, Stmt<'src>> {
        => b.empty(),
        mut all:module_items next:(item | import | export) => { all.push(next); all }
        all:module_items at @ (HTML_COMMENT | LATE_HTML_COMMENT) => { b.html_comment(at, true); all }
    }

    import -> Stmt<'src> {
        "import" source:source end => b.node(S::Import(&[], source), span),
        "import" all:imports "from" source:source end => b.node(S::Import(all, source), span),
    }

    imports -> &'src [Import<'src>] {
        other_imports,
        local:bound_name rest:("," other_imports)? => {
            let mut all = b.list(Import { exported: Some("default"), local });
            all.extend_from_slice(rest.unwrap_or_default());
            all.into_bump_slice()
        }
    }

    other_imports -> &'src [Import<'src>] {
        "*" "as" local:bound_name => b.slice([Import { exported: None, local }]),
        "{" enclosed<imported> "}",
    }

    imported -> Import<'src> {
        name:name => Import { exported: Some(name), local: b.bound_name(name, span) },
        name:export_name "as" local:bound_name => Import { exported: Some(name), local },
    }

    export -> Stmt<'src> {
        "export" "*" name:("as" export_name)? "from" source:source end => b.node(S::ExportAll(name, source), span),
        "export" "{" all:enclosed<exported> "}" "from" source:source end => b.node(S::ExportList(all, Some(source)), span),
        "export" "{" all:enclosed<exported> "}" end => b.local_exports(all, span),
        "export" inner:(variable_statement<var> | declaration) => b.node(S::Export(inner), span),
        "export" "default" inner:definition<bound_name?> => b.node(S::ExportDefault(inner), span),
        "export" "default" value:assignment end => b.node(S::ExportDefaultValue(value), span),
    }

    exported -> Export<'src> {
        local:export_name name:("as" export_name)? => Export { local, exported: name.unwrap_or(local), span: span.into() },
    }

    export_name -> &'src str { word, string }

    source -> &'src Source<'src> {
        path:string all:("with" "{" enclosed<attribute> "}")? => b.put(Source { path, attributes: all.unwrap_or_default() }),
    }

    attribute -> (&'src str, &'src str) { export_name ":" string }

    // Statements

    #[inline]
    end { ";", INSERTED }

    #[inline]
    item -> Stmt<'src> { statement, declaration }

    #[name("a statement")]
    declaration -> Stmt<'src> { variable_statement<lexical>, definition<named> }

    /// What `if`, a loop or a label governs. It has more than is allowed, lest that be read as an expression.
    #[name("a statement")]
    body -> Stmt<'src> {
        statement,
        definition<named>,
        #[error("a declaration needs braces around it here")]
        "let" array ("=" assignment)? end => b.node(S::Empty, span),
    }

    #[name("a statement")]
    statement -> Stmt<'src> {
        value:expression end => b.node(S::Expression(value), span),
        block,
        variable_statement<var>,
        ";" => b.node(S::Empty, span),
        "debugger" end => b.node(S::Debugger, span),
        #[prefer_shift("else")]
        "if" "(" test:expression ")" then:body otherwise:("else" body)? => b.if_statement(test, then, otherwise, span),
        "switch" "(" value:expression ")" "{" cases:many<case> "}" => b.switch(value, cases.into_bump_slice(), span),
        "while" "(" test:expression ")" body:body => b.repeated(S::While(test, body), body, span),
        #[prefer_shift(";")]
        "do" body:body "while" "(" test:expression ")" ";"? => b.repeated(S::DoWhile(body, test), body, span),
        "for" "(" first:for_first[+NoIn]? ";" test:expression? ";" update:expression? ")" body:body => {
            b.repeated(S::For(b.put(For { first, test, update }), body), body, span)
        }
        "for" head:for_each body:body => b.repeated(S::ForEach(head, body), body, span),
        label:name ":" body:body => b.labeled(label, body, span),
        "break" BREAK? end => b.jump(S::Break(None), span),
        "break" label:name end => b.jump(S::Break(Some(label)), span),
        "continue" BREAK? end => b.jump(S::Continue(None), span),
        "continue" label:name end => b.jump(S::Continue(Some(label)), span),
        "return" BREAK? end => b.return_statement(None, span),
        "return" value:expression end => b.return_statement(Some(value), span),
        "throw" value:expression end => b.node(S::Throw(value), span),
        "try" body:block catch:catch => b.node(S::Try { body, catch: Some(catch), finally: None }, span),
        "try" body:block catch:catch? "finally" last:block => b.node(S::Try { body, catch, finally: Some(last) }, span),
        "with" "(" object:expression ")" body:body => b.with_statement(object, body, span),
    }

    block -> Stmt<'src> { "{" all:items "}" => b.node(S::Block(all.into_bump_slice()), span) }

    case -> Case<'src> {
        "case" test:expression ":" all:items => Case { test: Some(test), body: all.into_bump_slice(), span: span.into() },
        "default" ":" all:items => Case { test: None, body: all.into_bump_slice(), span: span.into() },
    }

    catch -> &'src Catch<'src> {
        "catch" parameter:("(" binding ")")? body:block => b.put(Catch { parameter, body, span: span.into() }),
    }

    for_first -> Head<'src, Expr<'src>> {
        (scope, all):variables<any_scope> => Head::Variables(b.variables(scope, all, span)),
        value:expression => Head::Other(value),
    }

    for_each -> &'src ForEach<'src> {
        "(" target:for_target "in" source:expression ")" => b.for_each(Over::Keys, target, source),
        "(" target:for_target "of" source:assignment ")" => b.for_each(Over::Values, target, source),
        #[when(Await)] "await" "(" target:for_target "of" source:assignment ")" => b.for_each(Over::AwaitedValues, target, source),
    }

    for_target -> Head<'src, Pattern<'src>> {
        (scope, all):variables<any_scope>[+NoIn] => Head::Variables(b.node(S::Variables(scope, all), span)),
        target:access => Head::Other(b.pattern(target, Purpose::Assignment)),
    }

    // Variables

    #[inline]
    var -> Scope { "var" => Scope::Var }

    #[inline]
    lexical -> Scope { "let" => Scope::Let, "const" => Scope::Const }

    #[inline]
    any_scope -> Scope { var, lexical }

    #[inline]
    variables<K> -> (Scope, &'src [Declarator<'src>]) { scope:K all:commas<declarator> => (scope, all.into_bump_slice()) }

    variable_statement<K> -> Stmt<'src> { (scope, all):variables<K> end => b.variables(scope, all, span) }

    declarator -> Declarator<'src> { target:binding[-NoIn] value:("=" assignment)? => Declarator { target, value } }

    #[inline]
    binding -> Pattern<'src> { bound_name, cover:(array | object) => b.pattern(cover, Purpose::Binding) }

    bound_name -> Pattern<'src> { name:name => b.bound_name(name, span) }

    // Functions and classes

    #[inline]
    named -> Option<Pattern<'src>> { name:bound_name => Some(name) }

    definition<N> -> Stmt<'src> {
        function:declared_function<N> => b.node(S::Function(function), span),
        "class" name:N rest:class_rest => { let class = b.class(name, rest, span); b.node(S::Class(class), span) }
    }

    /// The name of a declaration has the flags of the code around it, and that of an expression has its own.
    declared_function<N> -> &'src Function<'src> {
        "function" name:N rest:callable[-Yield, -Await] => b.function(name, Flavor::Plain, rest, span),
        "function" "*" name:N rest:callable[+Yield, -Await] => b.function(name, Flavor::Generator, rest, span),
        "async" "function" name:N rest:callable[-Yield, +Await] => b.function(name, Flavor::Async, rest, span),
        "async" "function" "*" name:N rest:callable[+Yield, +Await] => b.function(name, Flavor::AsyncGenerator, rest, span),
    }

    function -> &'src Function<'src> {
        FUNCTION (name, rest):own_name[-Yield, -Await] => b.function(name, Flavor::Plain, rest, span),
        FUNCTION "*" (name, rest):own_name[+Yield, -Await] => b.function(name, Flavor::Generator, rest, span),
        "async" FUNCTION (name, rest):own_name[-Yield, +Await] => b.function(name, Flavor::Async, rest, span),
        "async" FUNCTION "*" (name, rest):own_name[+Yield, +Await] => b.function(name, Flavor::AsyncGenerator, rest, span),
    }

    #[inline]
    own_name -> (Option<Pattern<'src>>, (&'src [Pattern<'src>], Stmt<'src>)) { bound_name? callable }

    callable -> (&'src [Pattern<'src>], Stmt<'src>) {
        "(" all:enclosed<parameter> ")" body:block => (all, body),
        "(" last:rest_parameter ")" body:block => (b.slice([last]), body),
        "(" mut all:commas<parameter> "," last:rest_parameter ")" body:block => { all.push(last); (all.into_bump_slice(), body) }
    }

    #[name("a parameter")]
    parameter -> Pattern<'src> { binding, target:binding "=" value:assignment => b.node(P::Default(target, value), span) }

    rest_parameter -> Pattern<'src> { "..." target:binding => b.node(P::Rest(target), span) }

    method -> Method<'src> {
        key:key rest:callable[-Yield, -Await] => b.method(Role::Plain, key, Flavor::Plain, rest),
        "get" key:key rest:callable[-Yield, -Await] => b.method(Role::Getter, key, Flavor::Plain, rest),
        "set" key:key rest:callable[-Yield, -Await] => b.method(Role::Setter, key, Flavor::Plain, rest),
        "*" key:key rest:callable[+Yield, -Await] => b.method(Role::Plain, key, Flavor::Generator, rest),
        "async" key:key rest:callable[-Yield, +Await] => b.method(Role::Plain, key, Flavor::Async, rest),
        "async" "*" key:key rest:callable[+Yield, +Await] => b.method(Role::Plain, key, Flavor::AsyncGenerator, rest),
    }

    #[name("a key")]
    key -> Key<'src> {
        name:word => Key::Plain(b.node(E::Name(name), span)),
        value:(private | literal_key) => Key::Plain(value),
        "[" value:assignment "]" => Key::Computed(value),
    }

    class_rest -> (Option<Expr<'src>>, &'src [Element<'src>]) {
        parent:("extends" (access | bare_new))? "{" all:elements "}" => (parent, all.into_bump_slice()),
    }

    elements -> List<'src, Element<'src>> {
        => b.empty(),
        elements ";",
        mut all:elements next:element => { all.push(next); all }
    }

    element -> Element<'src> {
        is_static:is_static method:method => Node { kind: ElementKind::Method { is_static, method }, span: span.into() },
        is_static:is_static key:key value:("=" assignment[-Yield, -Await])? end => b.field(is_static, key, value, span),
        "static" "{" all:items[-Yield, +Await] "}" => b.static_block(all.into_bump_slice(), span),
    }

    #[inline]
    is_static -> bool { => false, "static" => true }

    // Expressions

    #[name("an expression")]
    expression -> Expr<'src> { assignment, all:sequence => b.node(E::Sequence(all.into_bump_slice()), span) }

    sequence -> List<'src, Expr<'src>> {
        first:assignment "," next:assignment => { let mut all = b.list(first); all.push(next); all }
        mut all:sequence "," next:assignment => { all.push(next); all }
    }

    #[name("an expression")]
    assignment -> Expr<'src> {
        operation,
        test:operation "?" then:assignment[-NoIn] ":" otherwise:assignment => b.node(E::Conditional { test, then, otherwise }, span),
        target:access[-NoIn] "=" value:assignment => {
            let target = b.pattern(target, Purpose::Assignment);
            b.node(E::Assign(target, value), span)
        }
        target:access[-NoIn] op:COMPOUND value:assignment => { b.place(target); b.node(E::Compound(op, target, value), span) }
        all:arrow_parameters[-NoIn] "=>" body:arrow_body[-Yield, -Await] => b.arrow(false, all, body, span),
        all:async_parameters[-NoIn] "=>" body:arrow_body[-Yield, +Await] => b.arrow(true, all, body, span),
        #[when(Yield)] #[prefer_shift("of")] "yield" BREAK? => b.node(E::Yield(None), span),
        #[when(Yield)] "yield" value:assignment => b.node(E::Yield(Some(value)), span),
        #[when(Yield)] "yield" "*" value:assignment => b.node(E::YieldAll(value), span),
    }

    arrow_parameters -> &'src [Pattern<'src>] {
        name:name => { let only = b.bound_name(name, span); b.slice([only]) }
        "(" last:rest_parameter? ")" => last.map_or(&[][..], |last| b.slice([last])),
        "(" cover:expression ")" => b.parameters(cover, None),
        "(" first:assignment "," last:rest_parameter? ")" => b.parameters(first, last),
        "(" all:sequence "," last:rest_parameter? ")" => b.parameters(b.node(E::Sequence(all.into_bump_slice()), span), last),
    }

    async_parameters -> &'src [Pattern<'src>] {
        "async" only:bound_name[+Await] => b.slice([only]),
        callee:access at @ all:arguments => b.async_parameters(callee, all, at),
    }

    arrow_body -> ArrowBody<'src> { body:block[-NoIn] => ArrowBody::Block(body), value:assignment => ArrowBody::Value(value) }

    #[name("an expression")]
    operation -> Expr<'src> {
        access[-NoIn],
        bare_new[-NoIn],
        left:operation op:operator right:operation => b.node(E::Binary(op, left, right), span),
        left:operation "??" right:operation => b.coalesce(left, right, span),
        left:operation "**" right:operation => b.power(left, right, span),
        #[when(!NoIn)] left:private "in" right:operation => b.node(E::Binary(B::In, left, right), span),
        #[prec(UNARY)] op:unary value:operation => b.node(E::Unary(op, value), span),
        #[prec(UNARY)] "delete" value:operation => b.delete(value, span),
        #[prec(UNARY)] #[when(Await)] "await" value:operation => b.node(E::Unary(Unary::Await, value), span),
        "++" target:access[-NoIn] => b.update(Update::PreIncrement, target, span),
        "--" target:access[-NoIn] => b.update(Update::PreDecrement, target, span),
        target:access[-NoIn] POST_INCREMENT => b.update(Update::PostIncrement, target, span),
        target:access[-NoIn] POST_DECREMENT => b.update(Update::PostDecrement, target, span),
    }

    #[inline]
    operator -> B {
        "||" => B::Or, "&&" => B::And, "|" => B::BitOr, "^" => B::BitXor, "&" => B::BitAnd,
        EQUALITY, ORDER, "instanceof" => B::Instanceof, #[when(!NoIn)] "in" => B::In, SHIFT,
        "+" => B::Add, "-" => B::Subtract, "*" => B::Multiply, "/" => B::Divide, "%" => B::Remainder,
    }

    unary -> Unary {
        "+" => Unary::Plus, "-" => Unary::Minus, "!" => Unary::Not, "~" => Unary::Complement,
        "typeof" => Unary::Typeof, "void" => Unary::Void,
    }

    #[name("an expression")]
    access -> Expr<'src> {
        primary,
        member<access>,
        callee:access arguments:arguments => b.node(E::Call { callee, arguments, is_optional: false }, span),
        callee:parent arguments:arguments => b.node(E::Call { callee, arguments, is_optional: false }, span),
        object:access "?." name:member_name => b.node(E::Member { object, name, is_optional: true }, span),
        object:access "?." "[" index:expression "]" => b.node(E::Index { object, index, is_optional: true }, span),
        callee:access "?." arguments:arguments => b.node(E::Call { callee, arguments, is_optional: true }, span),
        "import" "(" path:assignment options:("," assignment)? ","? ")" => b.node(E::Import { path, options }, span),
    }

    /// What follows `new`. It has no call, as the first arguments are those of the `new`.
    #[name("an expression")]
    constructor -> Expr<'src> { primary, member<constructor> }

    bare_new -> Expr<'src> { "new" callee:(constructor | bare_new) => b.node(E::New(callee, &[]), span) }

    #[inline]
    member<X> -> Expr<'src> {
        object:X "." name:member_name => b.node(E::Member { object, name, is_optional: false }, span),
        object:X "[" index:expression "]" => b.node(E::Index { object, index, is_optional: false }, span),
        tag:X template:template => b.tagged(tag, template, span),
    }

    #[inline]
    member_name -> &'src str { word, at @ PRIVATE => b.unescaped(at) }

    parent -> Expr<'src> { "super" => b.node(E::Super, span) }

    arguments -> &'src [Expr<'src>] { "(" enclosed<argument> ")" }

    #[inline]
    argument -> Expr<'src> { assignment, spread }

    spread -> Expr<'src> { "..." value:assignment => b.node(E::Spread(value), span) }

    #[inline]
    primary -> Expr<'src> {
        name:name => b.node(E::Name(name), span),
        "this" => b.node(E::This, span),
        literal,
        compound,
    }

    literal -> Expr<'src> {
        literal_key,
        "null" => b.node(E::Null, span),
        "true" => b.node(E::Boolean(true), span),
        "false" => b.node(E::Boolean(false), span),
        REGEX => b.regex(span),
        "new" "." at @ NAME => b.new_target(at, span),
        "import" "." at @ NAME => b.import_meta(at, span),
    }

    #[inline]
    literal_key -> Expr<'src> { NUMBER => b.number(span), STRING => { let value = b.string(span); b.node(E::String(value), span) } }

    string -> &'src str { STRING => b.string(span) }

    compound -> Expr<'src> {
        array,
        object,
        "(" inner:expression ")" => b.node(E::Parenthesized(inner), span),
        function:function => b.node(E::Function(function), span),
        CLASS name:bound_name? rest:class_rest => { let class = b.class(name, rest, span); b.node(E::Class(class), span) }
        template:template => b.untagged(template, span),
        "new" callee:constructor arguments:arguments => b.node(E::New(callee, arguments), span),
        object:parent "." name:word => b.node(E::Member { object, name, is_optional: false }, span),
        object:parent "[" index:expression "]" => b.node(E::Index { object, index, is_optional: false }, span),
    }

    array -> Expr<'src> {
        "[" all:slots "]" => b.node(E::Array { has_last_comma: !all.is_empty(), items: all.into_bump_slice() }, span),
        "[" mut all:slots last:argument "]" => {
            all.push(last);
            b.node(E::Array { items: all.into_bump_slice(), has_last_comma: false }, span)
        }
    }

    /// The items of an array that have a comma after them.
    slots -> List<'src, Expr<'src>> {
        => b.empty(),
        mut all:slots next:argument "," => { all.push(next); all }
        mut all:slots at @ "," => { all.push(b.node(E::Hole, at)); all }
    }

    object -> Expr<'src> {
        OBJECT "}" => b.node(E::Object { properties: &[], has_last_comma: false }, span),
        OBJECT all:commas<property> comma:","? "}" => {
            b.node(E::Object { properties: all.into_bump_slice(), has_last_comma: comma.is_some() }, span)
        }
    }

    #[name("a property")]
    property -> Property<'src> {
        key:key ":" value:assignment => b.property(key, PropertyKind::Value(key, value), span),
        method:method => b.property(method.key, PropertyKind::Method(method), span),
        at @ name:name default:("=" assignment)? => b.shorthand(b.node(E::Name(name), at), default, span),
        "..." value:assignment => Node { kind: PropertyKind::Spread(value), span: span.into() },
    }

    template -> &'src Template<'src> {
        TEMPLATE => b.put(Template { head: b.template_text(span), rest: &[] }),
        head @ TEMPLATE_HEAD mut all:many<substitution> last:expression tail @ TEMPLATE_TAIL => {
            all.push((last, b.template_text(tail)));
            b.put(Template { head: b.template_text(head), rest: all.into_bump_slice() })
        }
    }

    substitution -> (Expr<'src>, Text<'src>) { value:expression at @ TEMPLATE_MIDDLE => (value, b.template_text(at)) }

    // Names

    #[inline]
    #[name("a name")]
    name -> &'src str { NAME, rare_name }

    rare_name -> &'src str {
        soft_keyword => b.rare_name(span),
        #[when(!Yield)] "yield" BREAK? => b.rare_name(span),
        #[when(!Await)] "await" => b.rare_name(span),
    }

    /// After a dot, and as a key, keywords are names too.
    #[inline]
    #[name("a name")]
    word -> &'src str { NAME, rare_word }

    rare_word -> &'src str { (soft_keyword | keyword) => b.unescaped(span) }

    private -> Expr<'src> { PRIVATE => { let name = b.unescaped(span); b.node(E::Private(name), span) } }

    soft_keyword {
        ESCAPED_NAME, SLOPPY_NAME, "as", "from", "get", "of", "set", "static",
        #[prefer_shift("of")] "async" BREAK?,
        #[prefer_shift("[", "of")] "let",
    }

    keyword {
        "await", "case", "catch", CLASS, "const", "debugger", "default", "delete", "do", "else", "enum", "export",
        "extends", "false", "finally", "for", FUNCTION, "if", "import", "in", "instanceof", "new", "null", "super",
        "switch", "this", "true", "try", "typeof", "var", "void", "while", "with",
        ("break" | "continue" | "return" | "throw" | "yield") BREAK?,
    }
}
