//! The lexer and the grammar of Python 3.13, after the language reference.
//!
//! `#[glr]` settles what needs more than one token: whether `a, b` are targets or values, whether
//! `match` is a keyword, and whose parentheses follow `with`.

use super::checks::Checks;
use super::literals::{self, Piece};
use super::tree::{ExprKind as E, PatternKind as P, StmtKind as S, *};
use lr_runtime::grammar;

grammar! {
    #[tree]
    #[span(span)]
    #[max_depth(100_000)]
    pub parser Python(checks: &mut Checks<'src>);

    #[indent(NEWLINE, INDENT, DEDENT)]
    lexer &'src str {
        // The text of a formatted string, for each kind of quotes. It matches only there, and as it
        // stands above the arm that skips, it keeps its blanks. A backslash does not escape a brace.
        #[contextual] #[name("text")] r#"([^"\\{}\r\n]|\{\{|\}\}|\\([^{}]|\r\n|N\{[-\w ]+\}))+\\?|\\"# => TEXT_1,
        #[contextual] #[name("text")] r"([^'\\{}\r\n]|\{\{|\}\}|\\([^{}]|\r\n|N\{[-\w ]+\}))+\\?|\\" => TEXT_2,
        #[contextual] #[name("text")] r#"([^"\\{}]|\{\{|\}\}|\\([^{}]|N\{[-\w ]+\}))+\\?|\\|""# => TEXT_3,
        #[contextual] #[name("text")] r"([^'\\{}]|\{\{|\}\}|\\([^{}]|N\{[-\w ]+\}))+\\?|\\|'" => TEXT_4,
        #[contextual] #[name("text")] r#"([^"\\{}\r\n]|\{\{|\}\}|\\([^{}]|\r\n))+\\?|\\"# => RAW_TEXT_1,
        #[contextual] #[name("text")] r"([^'\\{}\r\n]|\{\{|\}\}|\\([^{}]|\r\n))+\\?|\\" => RAW_TEXT_2,
        #[contextual] #[name("text")] r#"([^"\\{}]|\{\{|\}\}|\\[^{}])+\\?|\\|""# => RAW_TEXT_3,
        #[contextual] #[name("text")] r"([^'\\{}]|\{\{|\}\}|\\[^{}])+\\?|\\|'" => RAW_TEXT_4,
        #[contextual] #[name("a format")] r"([^\\{}]|\\([^{}]|N\{[-\w ]+\}))+\\?|\\" => FORMAT,
        #[contextual] "\"" => "\"",
        #[contextual] "'" => "'",
        #[contextual] "\"\"\"" => "\"\"\"",
        #[contextual] "'''" => "'''",
        #[name("a string")] r#"[fF]""# => START_1,
        #[name("a string")] r"[fF]'" => START_2,
        #[name("a string")] r#"[fF]""""# => START_3,
        #[name("a string")] r"[fF]'''" => START_4,
        #[name("a string")] r#"([fF][rR]|[rR][fF])""# => RAW_START_1,
        #[name("a string")] r"([fF][rR]|[rR][fF])'" => RAW_START_2,
        #[name("a string")] r#"([fF][rR]|[rR][fF])""""# => RAW_START_3,
        #[name("a string")] r"([fF][rR]|[rR][fF])'''" => RAW_START_4,
        // In `f"{x:=5}"` a format starts at the colon.
        #[contextual] ":=" => ":=",

        r"[ \t\x0C\r\n]+" | r"#.*" => _,

        #[name("a name")] #[insert("")]
        name @ r"[\p{XID_Start}_]\p{XID_Continue}*" => NAME(name: &'src str),

        #[name("a number")]
        digits @ r"[1-9](_?[0-9])*|0(_?0)*|0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+"
            => INTEGER(digits: &'src str),
        #[name("a number")]
        digits @ r"(?x) ( [0-9](_?[0-9])* \. ([0-9](_?[0-9])*)? | \. [0-9](_?[0-9])* ) ([eE][+-]?[0-9](_?[0-9])*)?
                      | [0-9](_?[0-9])* [eE][+-]?[0-9](_?[0-9])*" => FLOAT(digits: &'src str),
        #[name("a number")]
        digits @ r"(?x) ( [0-9](_?[0-9])* (\. ([0-9](_?[0-9])*)?)? | \. [0-9](_?[0-9])* ) ([eE][+-]?[0-9](_?[0-9])*)? [jJ]"
            => IMAGINARY(digits: &'src str),

        #[name("a string")] #[insert("''")]
        text @ (
            r#"([uU]|[rR][bB]?|[bB][rR]?)?"([^"\\\r\n]|\\(?s:.)|\\\r\n)*""#
            | r"([uU]|[rR][bB]?|[bB][rR]?)?'([^'\\\r\n]|\\(?s:.)|\\\r\n)*'"
            | r#"([uU]|[rR][bB]?|[bB][rR]?)?"""("?"?([^"\\]|\\(?s:.)))*""""#
            | r"([uU]|[rR][bB]?|[bB][rR]?)?'''('?'?([^'\\]|\\(?s:.)))*'''"
        ) => STRING(text: &'src str),
        // Without this, `'''a'` would be the two strings `''` and `'a'`.
        #[name("a string that is never closed")] #[allow(unused)]
        r#"([uU]|[rR][bB]?|[bB][rR]?)?("""("?"?([^"\\]|\\(?s:.)))*|'''('?'?([^'\\]|\\(?s:.)))*)"# => UNCLOSED,
    }

    precedence {
        left "|";
        left "^";
        left "&";
        left "<<" ">>";
        left "+" "-";
        left "*" "/" "//" "%" "@";
        level UNARY;
        right "**";
    }

    // Statements

    pub module -> Vec<Stmt<'src>> { #[node(Module)] all:statements => all.body }

    #[node(_)]
    statements -> Block<'src> {
        => Block::default(),
        all:statements next:compound => all.with(next),
        all:statements (first, rest, end):line => all.with_line(first, rest, end),
    }

    #[inline]
    #[name("a statement")]
    line -> (Stmt<'src>, Vec<Stmt<'src>>, usize) {
        first:simple rest:(";" simple)* last @ ";"? NEWLINE => (first, rest, last.end),
    }

    block -> Block<'src> {
        ":" NEWLINE INDENT statements DEDENT,
        ":" (first, rest, end):line => Block::default().with_line(first, rest, end),
    }

    #[name("a statement")]
    #[node(Statement)]
    simple -> Stmt<'src> {
        #[node(ExpressionStatement)] value:values => S::Expr(value).at(span),
        #[node(Assignment)] targets:(targets "=")+ value:values => S::Assign { targets, value }.at(span),
        #[node(Assignment)] target:single_target op:augmenting value:values => {
            S::AugAssign { target: target.into(), op, value }.at(span)
        }
        #[node(Assignment)] target:single_target ":" annotation:expression value:("=" values)? => {
            S::AnnAssign { target: target.into(), annotation: annotation.into(), value }.at(span)
        }
        "type" name:identifier parameters:type_parameters? "=" value:expression => {
            S::TypeAlias { name: name.into(), parameters: parameters.unwrap_or_default(), value: value.into() }.at(span)
        }
        "return" value:expressions? => S::Return(value).at(span),
        "raise" => S::Raise { exception: None, cause: None }.at(span),
        "raise" exception:expression cause:("from" expression)? => {
            S::Raise { exception: Some(exception), cause: cause.map(Box::new) }.at(span)
        }
        "pass" => S::Pass.at(span),
        "break" => S::Break.at(span),
        "continue" => S::Continue.at(span),
        "del" targets:list1<target, ","> ","? => S::Delete(checks.deleted(targets)).at(span),
        "assert" test:expression message:("," expression)? => S::Assert { test, message: message.map(Box::new) }.at(span),
        "global" names:list1<name, ","> => S::Global(names).at(span),
        "nonlocal" names:list1<name, ","> => S::Nonlocal(names).at(span),
        #[node(Import)] "import" modules:list1<module_alias, ","> => S::Import(modules).at(span),
        #[node(Import)] "from" (level, module):origin "import" names:imported => S::ImportFrom { level, module, names }.at(span),
    }

    augmenting -> Operator {
        "+=" => Operator::Add, "-=" => Operator::Sub, "*=" => Operator::Mult, "@=" => Operator::MatMult,
        "/=" => Operator::Div, "//=" => Operator::FloorDiv, "%=" => Operator::Mod, "**=" => Operator::Pow,
        "&=" => Operator::BitAnd, "|=" => Operator::BitOr, "^=" => Operator::BitXor,
        "<<=" => Operator::LShift, ">>=" => Operator::RShift,
    }

    module_alias -> Alias<'src> { path:list1<name, "."> alias:("as" name)? => Alias { path, alias, span } }

    origin -> (usize, Vec<&'src str>) {
        dots:dots+ => (dots.iter().sum(), Vec::new()),
        dots:dots* path:list1<name, "."> => (dots.iter().sum(), path),
    }

    #[node(_)]
    dots -> usize { "." => 1, "..." => 3 }

    imported -> Vec<Alias<'src>> {
        "*" => vec![Alias { path: vec!["*"], alias: None, span }],
        list1<alias, ",">,
        "(" all:list1<alias, ","> ","? ")" => all,
    }

    alias -> Alias<'src> { name:name alias:("as" name)? => Alias { path: vec![name], alias, span } }

    #[name("a statement")]
    compound -> Stmt<'src> {
        #[node(If)] "if" test:named body:block otherwise:otherwise => if_statement(span.start, test, body, otherwise),
        #[node(While)] "while" test:named body:block otherwise:("else" block)? => {
            let (span, body, otherwise) = two_blocks(span.start, body, otherwise);
            S::While(Box::new(Conditional { test, body, otherwise })).at(span)
        }
        #[node(For)] is_async:is_async "for" target:targets "in" iterable:expressions body:block otherwise:("else" block)? => {
            let (span, body, otherwise) = two_blocks(span.start, body, otherwise);
            S::For(Box::new(For { is_async, target, iterable, body, otherwise })).at(span)
        }
        #[node(With)] is_async:is_async "with" items:with_items body:block => {
            S::With { is_async, items, body: body.body }.between(span.start, body.end)
        }
        #[node(Try)] "try" body:block "finally" last:block => try_statement(span.start, body, Vec::new(), None, Some(last)),
        #[node(Try)] "try" body:block handlers:(handler+ | group_handler+) otherwise:("else" block)? last:("finally" block)? => {
            try_statement(span.start, body, handlers, otherwise, last)
        }
        #[node(Match)] "match" subject:subject ":" NEWLINE INDENT cases:case+ DEDENT => {
            let end = cases[cases.len() - 1].span.end;
            S::Match { subject, cases }.between(span.start, end)
        }
        #[node(Definition)] decorators:decorator* first @ is_async:is_async keyword @ "def" name:name
            type_parameters:type_parameters? "(" parameters:trailing<parameter, ","> ")" returns:("->" expression)? body:block => {
            let (type_parameters, parameters) = (type_parameters.unwrap_or_default(), checks.parameters(parameters));
            let function = Function { is_async, decorators, name, type_parameters, parameters, returns, body: body.body };
            S::FunctionDef(function.into()).between(if is_async { first.start } else { keyword.start }, body.end)
        }
        #[node(Definition)] decorators:decorator* keyword @ "class" name:name type_parameters:type_parameters?
            arguments:("(" trailing<argument, ","> ")")? body:block => {
            let (type_parameters, arguments) = (type_parameters.unwrap_or_default(), checks.arguments(arguments.unwrap_or_default()));
            let class = Class { decorators, name, type_parameters, arguments, body: body.body };
            S::ClassDef(class.into()).between(keyword.start, body.end)
        }
    }

    #[inline]
    is_async -> bool { => false, "async" => true }

    #[node(_)]
    otherwise -> Option<Block<'src>> {
        => None,
        #[node(Else)] "else" body:block => Some(body),
        #[node(Else)] "elif" test:named body:block rest:otherwise => {
            Some(Block::default().with(if_statement(span.start, test, body, rest)))
        }
    }

    // `with (a, b):` has two items, and not one that is a tuple.
    #[node(_)]
    with_items -> Vec<WithItem<'src>> {
        #[priority(1)] "(" all:list1<with_item, ","> ","? ")" => all,
        list1<with_item, ",">,
    }

    #[glr]
    with_item -> WithItem<'src> { value:expression target:("as" star_target)? => WithItem { value, target } }

    handler -> Handler<'src> {
        "except" body:block => Handler::new(span.start, false, None, None, body),
        "except" caught:expression name:("as" name)? body:block => Handler::new(span.start, false, Some(caught), name, body),
    }

    group_handler -> Handler<'src> {
        "except" "*" caught:expression name:("as" name)? body:block => Handler::new(span.start, true, Some(caught), name, body),
    }

    decorator -> Expr<'src> { "@" named NEWLINE }

    #[name("a parameter")]
    parameter -> Parameter<'src> { a_parameter<(":" expression)?, (":" star_expression)?> }

    #[name("a parameter")]
    lambda_parameter -> Parameter<'src> { a_parameter<no_annotation, no_annotation> }

    #[inline]
    no_annotation -> Option<Expr<'src>> { => None }

    #[inline]
    #[node(ParameterItem)]
    a_parameter<A, StarA> -> Parameter<'src> {
        name:name annotation:A default:("=" expression)? => Parameter::new(Role::Plain, name, annotation, default, span),
        "*" name:name annotation:StarA => Parameter::new(Role::Rest, name, annotation, None, span),
        "**" name:name annotation:A => Parameter::new(Role::Keywords, name, annotation, None, span),
        "*" => Parameter::new(Role::Star, "*", None, None, span),
        "/" => Parameter::new(Role::Slash, "/", None, None, span),
    }

    type_parameters -> Vec<Parameter<'src>> { "[" all:list1<type_parameter, ","> ","? "]" => all }

    type_parameter -> Parameter<'src> {
        name:name bound:(":" expression)? default:("=" expression)? => Parameter::new(Role::Plain, name, bound, default, span),
        "*" name:name default:("=" star_expression)? => Parameter::new(Role::Rest, name, None, default, span),
        "**" name:name default:("=" expression)? => Parameter::new(Role::Keywords, name, None, default, span),
    }

    // Targets

    targets -> Expr<'src> { star_target, #[node(Tuple)] all:several<star_target> => E::Tuple(all).at(span) }

    star_target -> Expr<'src> { target, #[node(Starred)] "*" inner:target => E::Starred(inner.into()).at(span) }

    #[name("a target")]
    target -> Expr<'src> { single_target, sequence_target }

    #[glr]
    single_target -> Expr<'src> { reference, #[node(Parenthesized)] "(" single_target ")" }

    #[glr]
    sequence_target -> Expr<'src> {
        #[node(Parenthesized)] "(" sequence_target ")",
        #[node(Tuple)] "(" all:several<star_target>? ")" => E::Tuple(all.unwrap_or_default()).at(span),
        #[node(List)] "[" all:trailing<star_target, ","> "]" => E::List(all).at(span),
    }

    /// What can be both a value and a target.
    #[inline]
    reference -> Expr<'src> {
        #[node(Name)] name:name => E::Name(name).at(span),
        #[node(Attribute)] value:primary "." name:name => E::Attribute(value.into(), name).at(span),
        #[node(Subscript)] value:primary "[" index:slices "]" => E::Subscript([value, index].into()).at(span),
    }

    /// With at least one comma, which makes a tuple.
    #[inline]
    several<X> -> Vec<X> { mut all:(X ",")+ last:X? => { all.extend(last); all } }

    // Names

    #[inline]
    #[name("a name")]
    name -> &'src str { NAME, soft_keyword }

    #[node(_)]
    soft_keyword -> &'src str { #[glr] "match" => "match", "case" => "case", "type" => "type" }

    identifier -> Expr<'src> { #[node(Name)] name:name => E::Name(name).at(span) }

    // Expressions

    values -> Expr<'src> { expressions, yielding }

    yielding -> Expr<'src> {
        "yield" value:expressions? => E::Yield(value.map(Box::new)).at(span),
        "yield" "from" value:expression => E::YieldFrom(value.into()).at(span),
    }

    #[name("an expression")]
    expressions -> Expr<'src> { star_expression, #[node(Tuple)] all:several<star_expression> => E::Tuple(all).at(span) }

    #[name("an expression")]
    star_expression -> Expr<'src> { expression, starred }

    #[name("an expression")]
    star_named -> Expr<'src> { named, starred }

    starred -> Expr<'src> { "*" inner:arithmetic => E::Starred(inner.into()).at(span) }

    #[name("an expression")]
    named -> Expr<'src> { expression, name:identifier ":=" value:expression => E::NamedExpr([name, value].into()).at(span) }

    #[name("an expression")]
    expression -> Expr<'src> {
        disjunction,
        #[node(Conditional)] then:disjunction "if" test:disjunction "else" otherwise:expression => {
            E::IfExp([then, test, otherwise].into()).at(span)
        }
        #[node(Lambda)] "lambda" parameters:trailing<lambda_parameter, ","> ":" body:expression => {
            E::Lambda(checks.parameters(parameters), body.into()).at(span)
        }
    }

    #[name("an expression")]
    disjunction -> Expr<'src> { conjunction, mut all:(conjunction "or")+ last:conjunction => { all.push(last); E::Or(all).at(span) } }

    #[name("an expression")]
    conjunction -> Expr<'src> { inversion, mut all:(inversion "and")+ last:inversion => { all.push(last); E::And(all).at(span) } }

    #[name("an expression")]
    inversion -> Expr<'src> {
        arithmetic,
        #[node(Comparison)] first:arithmetic rest:(comparing arithmetic)+ => E::Compare(first.into(), rest).at(span),
        #[node(Unary)] "not" operand:inversion => E::UnaryOp(UnaryOperator::Not, operand.into()).at(span),
    }

    #[name("an operator")]
    #[node(_)]
    comparing -> Comparison {
        "==" => Comparison::Eq, "!=" => Comparison::NotEq, "<" => Comparison::Lt, "<=" => Comparison::LtE,
        ">" => Comparison::Gt, ">=" => Comparison::GtE, "in" => Comparison::In, "not" "in" => Comparison::NotIn,
        "is" => Comparison::Is, "is" "not" => Comparison::IsNot,
    }

    #[name("an expression")]
    arithmetic -> Expr<'src> {
        primary,
        #[node(Await)] "await" value:primary => E::Await(value.into()).at(span),
        #[node(Unary)] #[prec(UNARY)] op:sign operand:arithmetic => E::UnaryOp(op, operand.into()).at(span),
        #[node(Binary)] left:arithmetic op:operator right:arithmetic => E::BinOp(op, [left, right].into()).at(span),
    }

    #[node(_)]
    sign -> UnaryOperator { "+" => UnaryOperator::UAdd, "-" => UnaryOperator::USub, "~" => UnaryOperator::Invert }

    #[inline]
    #[name("an operator")]
    operator -> Operator {
        "+" => Operator::Add, "-" => Operator::Sub, "*" => Operator::Mult, "@" => Operator::MatMult,
        "/" => Operator::Div, "//" => Operator::FloorDiv, "%" => Operator::Mod, "**" => Operator::Pow,
        "&" => Operator::BitAnd, "|" => Operator::BitOr, "^" => Operator::BitXor,
        "<<" => Operator::LShift, ">>" => Operator::RShift,
    }

    #[name("an expression")]
    primary -> Expr<'src> {
        reference,
        number,
        singleton,
        strings,
        #[node(Literal)] "..." => E::Ellipsis.at(span),
        #[node(Call)] callee:primary "(" arguments:trailing<argument, ","> ")" => {
            E::Call(callee.into(), checks.arguments(arguments)).at(span)
        }
        #[node(Call)] callee:primary only:generator => E::Call(callee.into(), vec![Argument::Positional(only)]).at(span),
        generator,
        #[node(Parenthesized)] "(" (named | yielding) ")",
        #[node(Tuple)] "(" all:several<star_named>? ")" => E::Tuple(all.unwrap_or_default()).at(span),
        #[node(List)] "[" all:trailing<star_named, ","> "]" => E::List(all).at(span),
        #[node(Set)] "{" all:list1<star_named, ","> ","? "}" => E::Set(all).at(span),
        #[node(Dictionary)] "{" all:trailing<entry, ","> "}" => E::Dict(all).at(span),
        #[node(Comprehension)] "[" item:named clauses:clause+ "]" => E::ListComp(item.into(), clauses).at(span),
        #[node(Comprehension)] "{" item:named clauses:clause+ "}" => E::SetComp(item.into(), clauses).at(span),
        #[node(Comprehension)] "{" key:expression ":" value:expression clauses:clause+ "}" => {
            E::DictComp([key, value].into(), clauses).at(span)
        }
    }

    generator -> Expr<'src> { "(" item:named clauses:clause+ ")" => E::GeneratorExp(item.into(), clauses).at(span) }

    clause -> Clause<'src> {
        is_async:is_async "for" target:targets "in" iterable:disjunction conditions:("if" disjunction)* => {
            Clause { is_async, target, iterable, conditions }
        }
    }

    entry -> (Option<Expr<'src>>, Expr<'src>) {
        key:expression ":" value:expression => (Some(key), value),
        "**" value:arithmetic => (None, value),
    }

    #[name("an argument")]
    argument -> Argument<'src> {
        value:named => Argument::Positional(value),
        value:unpacked => Argument::Positional(value),
        name:name "=" value:expression => Argument::Keyword(name, value),
        "**" value:expression => Argument::Keywords(value),
    }

    unpacked -> Expr<'src> { #[node(Starred)] "*" inner:expression => E::Starred(inner.into()).at(span) }

    slices -> Expr<'src> {
        slice,
        only:unpacked => E::Tuple(vec![only]).at(span),
        #[node(Tuple)] all:several<(slice | unpacked)> => E::Tuple(all).at(span),
    }

    slice -> Expr<'src> {
        named,
        lower:expression? ":" upper:expression? step:(":" expression?)? => E::Slice([lower, upper, step.flatten()].into()).at(span),
    }

    // Literals

    #[node(Literal)]
    number -> Expr<'src> { real, imaginary }

    #[node(Literal)]
    real -> Expr<'src> {
        digits:INTEGER => literals::integer(digits).at(span),
        digits:FLOAT => E::Float(literals::float(digits)).at(span),
    }

    #[node(Literal)]
    imaginary -> Expr<'src> { digits:IMAGINARY => E::Imaginary(literals::float(&digits[..digits.len() - 1])).at(span) }

    #[node(Literal)]
    singleton -> Expr<'src> { "None" => E::None.at(span), "True" => E::Bool(true).at(span), "False" => E::Bool(false).at(span) }

    strings -> Expr<'src> { first:string rest:string* => literals::concatenated(first, rest, span, checks) }

    #[node(_)]
    string -> Expr<'src> {
        text:STRING => literals::string(text, span, checks),
        formatted<START_1, TEXT_1, "\"">,
        formatted<START_2, TEXT_2, "'">,
        formatted<START_3, TEXT_3, "\"\"\"">,
        formatted<START_4, TEXT_4, "'''">,
        formatted<RAW_START_1, RAW_TEXT_1, "\"">,
        formatted<RAW_START_2, RAW_TEXT_2, "'">,
        formatted<RAW_START_3, RAW_TEXT_3, "\"\"\"">,
        formatted<RAW_START_4, RAW_TEXT_4, "'''">,
    }

    formatted<Start, Text, End> -> Expr<'src> {
        start @ Start pieces:piece<Text>* end @ End => literals::formatted(start, pieces, end, checks),
    }

    #[node(_)]
    piece<Text> -> Piece<'src> { Text => Piece::Text(span), field }

    field -> Piece<'src> {
        "{" value:values shown:"="? at @ conversion:("!" NAME)? colon @ format:(":" piece<FORMAT>*)? end @ "}" => {
            let rest = [at, colon, end].into_iter().find(|part| part.start < part.end).unwrap_or(end);
            let (shown, conversion) = (shown.map(|()| rest.start), conversion.map(|name| checks.conversion(name, at)));
            Piece::Field { value: value.into(), shown, conversion, format: format.map(|pieces| (pieces, colon.start)), span }
        }
    }

    // Patterns

    subject -> Expr<'src> { named, #[node(Tuple)] all:several<star_named> => E::Tuple(all).at(span) }

    case -> Case<'src> {
        "case" pattern:patterns guard:("if" named)? body:block => {
            Case { pattern, guard, span: (span.start..body.end).into(), body: body.body }
        }
    }

    patterns -> Pattern<'src> { pattern, all:several<star_pattern> => P::Sequence(all).at(span) }

    star_pattern -> Pattern<'src> { pattern, "*" name:name => P::Star(Some(name).filter(|&name| name != "_")).at(span) }

    #[name("a pattern")]
    pattern -> Pattern<'src> {
        alternatives,
        inner:alternatives "as" at @ name:name => P::As(Some(inner.into()), Some(checks.bound(name, at))).at(span),
    }

    alternatives -> Pattern<'src> {
        closed_pattern,
        mut all:(closed_pattern "|")+ last:closed_pattern => { all.push(last); P::Or(all).at(span) }
    }

    #[name("a pattern")]
    closed_pattern -> Pattern<'src> {
        value:constant => P::Value(value).at(span),
        value:singleton => P::Singleton(value).at(span),
        name:name => P::As(None, Some(name).filter(|&name| name != "_")).at(span),
        "(" pattern ")",
        "(" all:several<star_pattern>? ")" => P::Sequence(all.unwrap_or_default()).at(span),
        "[" all:trailing<star_pattern, ","> "]" => P::Sequence(all).at(span),
        "{" mut entries:(entry_pattern ",")* last:entry_pattern? "}" => { entries.extend(last); P::Mapping(entries, None).at(span) }
        "{" entries:(entry_pattern ",")* "**" at @ rest:name ","? "}" => P::Mapping(entries, Some(checks.bound(rest, at))).at(span),
        class:(identifier | dotted) "(" arguments:trailing<argument_pattern, ","> ")" => {
            P::Class(class, checks.pattern_arguments(arguments)).at(span)
        }
    }

    entry_pattern -> (Expr<'src>, Pattern<'src>) { (constant | singleton) ":" pattern }

    argument_pattern -> (Option<&'src str>, Pattern<'src>) { (name "=")? pattern }

    constant -> Expr<'src> {
        signed<real>,
        signed<imaginary>,
        strings,
        dotted,
        #[node(Binary)] real:signed<real> "+" imaginary:imaginary => E::BinOp(Operator::Add, [real, imaginary].into()).at(span),
        #[node(Binary)] real:signed<real> "-" imaginary:imaginary => E::BinOp(Operator::Sub, [real, imaginary].into()).at(span),
    }

    signed<X> -> Expr<'src> { X, #[node(Unary)] "-" operand:X => E::UnaryOp(UnaryOperator::USub, operand.into()).at(span) }

    #[node(Attribute)]
    dotted -> Expr<'src> { value:(identifier | dotted) "." name:name => E::Attribute(value.into(), name).at(span) }
}
