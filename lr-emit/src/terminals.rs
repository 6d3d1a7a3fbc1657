//! The `match` that tells a token's terminal, and the terminals that a repair can insert.

use crate::scope::{Parameter, Passing, Scope};
use crate::words::{inline_if_optimised, tag, takes_reference};
use lr_core::lower::{Arm, LexerCode};
use lr_core::syntax::mentions;
use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use quote::quote;

pub fn arms<'a>(scope: &Scope<'a>) -> &'a [Arm] {
    scope.code.tokens.as_ref().map_or(&[], |tokens| &tokens.arms)
}

/// The arm's own guard, and then that of `#[contextual]`.
pub fn guard(Arm { guard, is_contextual, terminal, .. }: &Arm) -> Option<TokenStream> {
    if !is_contextual {
        return guard.clone();
    }
    let column = Literal::u32_unsuffixed(terminal.0);
    let is_let = |tree: TokenTree| matches!(tree, TokenTree::Ident(word) if word == "let");
    Some(match guard {
        None => quote!(__can_take(#column)),
        // A `let` cannot stand in parentheses, and `a || b` must.
        Some(guard) if guard.clone().into_iter().any(is_let) => {
            quote!(#guard && __can_take(#column))
        }
        Some(guard) => quote!((#guard) && __can_take(#column)),
    })
}

/// Emits a `match` that evaluates an arm's `test` whenever its pattern fits the token, and else gives
/// `otherwise`. The patterns bind by value although the token is only borrowed. The borrow checker accepts that
/// because a pattern moves only after its guard succeeds, and each test ends in a `return` instead.
fn by_pattern(
    scope: &Scope<'_>,
    test: impl Fn(&Arm, Literal) -> TokenStream,
    otherwise: &TokenStream,
) -> TokenStream {
    let is_mutable =
        scope.code.tokens.as_ref().is_some_and(|t| t.ty.reference_is_mutable() == Some(true));
    let cases = arms(scope).iter().map(|arm @ Arm { pattern, terminal, .. }| {
        let pattern = &without_ref_mut(pattern);
        let test = test(arm, Literal::u32_unsuffixed(terminal.0));
        if is_mutable && !takes_reference(pattern) {
            // The pattern would borrow mutably through a shared reference, so match on a shared
            // reborrow.
            quote!(_ if match &**__token { #pattern if #test => true, _ => false } => #otherwise,)
        } else {
            quote!(#pattern if #test => #otherwise,)
        }
    });
    quote!(match *__token { #(#cases)* _ => #otherwise })
}

/// The pattern with `ref` for each `ref mut`, which a token that is only borrowed would not allow.
fn without_ref_mut(pattern: &TokenStream) -> TokenStream {
    let mut is_after_ref = false;
    let kept = pattern.clone().into_iter().filter_map(|tree| {
        let is = |word: &str| matches!(&tree, TokenTree::Ident(own) if own == word);
        if std::mem::replace(&mut is_after_ref, is("ref")) && is("mut") {
            return None;
        }
        let TokenTree::Group(old) = &tree else { return Some(tree) };
        let mut group = Group::new(old.delimiter(), without_ref_mut(&old.stream()));
        group.set_span(old.span());
        Some(group.into())
    });
    kept.collect()
}

/// Emits what `recover` must know of the guards, if there are any.
pub fn guards(scope: &Scope<'_>) -> TokenStream {
    let guards: Vec<_> = arms(scope).iter().filter_map(|arm| arm.guard.as_ref()).collect();
    if guards.is_empty() {
        return TokenStream::new();
    }
    let have_parameters = !parameters(scope, &guards).is_empty();
    let test = |arm: &Arm, column| {
        let is_last = arm.guard.is_none() && !arm.is_contextual;
        quote!(__visit(#column, #is_last) && return)
    };
    let body = by_pattern(scope, test, &quote!(()));
    quote! {
        const HAS_GUARDS: ::core::primitive::bool = true;
        const GUARDS_HAVE_PARAMETERS: ::core::primitive::bool = #have_parameters;

        #[inline]
        #[allow(unused_variables, unused_mut, unreachable_code, unreachable_patterns)]
        fn possible_terminals(
            __token: &Self::Token,
            __each: &mut dyn ::core::ops::FnMut(::core::primitive::u16),
        ) {
            let mut __visit = |__terminal, __is_last| {
                __each(__terminal);
                __is_last
            };
            #body
        }
    }
}

/// Emits `Machine::column`.
pub fn column(scope: &Scope<'_>, lexer: Option<&LexerCode>) -> TokenStream {
    let (arms, private) = (arms(scope), &scope.private);
    // A nested `match` accepts every form of guard, including `a || b` and `let`.
    let test = |arm: &Arm, column| {
        let guard = guard(arm).into_iter();
        quote!(#(match () { () if #guard => true, () => false } &&)* return #column)
    };
    let guards: Vec<_> = arms.iter().filter_map(|arm| arm.guard.as_ref()).collect();
    let (parameters, other) =
        (parameters(scope, &guards), Literal::usize_unsuffixed(scope.code.terminals.len()));
    let body = match lexer {
        Some(_) => quote!(__token.terminal),
        None => [parameters, by_pattern(scope, test, &quote!(#other))].into_iter().collect(),
    };
    let inline = inline_if_optimised();
    quote! {
        #inline
        #[allow(unused_variables, unused_mut, unreachable_code, unreachable_patterns)]
        fn column(&mut self, __token: &Self::Token, __can_take: #private::CanTake<'_>) -> ::core::primitive::u16 {
            #body
        }
    }
}

/// Emits `Machine::insertion` and `Machine::insert`, unless the trait's default methods suffice.
pub fn insertions(scope: &Scope<'_>) -> TokenStream {
    let Scope { code, private, .. } = scope;
    let (mut insertable, mut from_input) = (Vec::new(), Vec::new());
    let (mut cases, mut user_code) = (TokenStream::new(), Vec::new());
    for (id, terminal) in code.terminals.iter() {
        let (Some(ty), column) = (terminal.ty, Literal::u32_unsuffixed(id.0)) else { continue };
        let Some(value) = &terminal.insert else {
            from_input.push(column);
            continue;
        };
        let (tag, ty) = (tag(ty), scope.ty(Some(ty)));
        cases.extend(quote!(#column => {
            let __value: #ty = #value;
            __reduce(self, __stacks);
            __stacks.push::<#tag>(__value);
        }));
        insertable.push(column);
        user_code.push(value);
    }
    let mut methods = TokenStream::new();
    if !insertable.is_empty() || !from_input.is_empty() {
        methods.extend(quote! {
            #[inline]
            fn insertion(&self, __terminal: ::core::primitive::u16) -> #private::Insertion {
                match __terminal {
                    #(#insertable => #private::Insertion::WithValue,)*
                    #(#from_input => #private::Insertion::Never,)*
                    _ => #private::Insertion::Plain,
                }
            }
        });
    }
    if !insertable.is_empty() {
        let parameters = parameters(scope, &user_code);
        methods.extend(quote! {
            #[inline]
            fn insert<'__stacks>(
                &mut self,
                __terminal: ::core::primitive::u16,
                __stacks: &mut #private::StacksOf<'__stacks, Self>,
                __reduce: &mut dyn ::core::ops::FnMut(&mut Self, &mut #private::StacksOf<'__stacks, Self>),
            ) {
                #parameters
                match __terminal {
                    #cases
                    _ => __reduce(self, __stacks),
                }
            }
        });
    }
    methods
}

/// Binds the grammar's parameters that `user_code` mentions. Guards and the values of terminals can
/// see only the parameters that are references.
pub fn parameters(scope: &Scope<'_>, user_code: &[&TokenStream]) -> TokenStream {
    let mut bindings = TokenStream::new();
    for parameter @ Parameter { word, passing, .. } in &scope.parameters {
        if !matches!(passing, Passing::Owned) && user_code.iter().any(|code| mentions(code, word)) {
            bindings.extend(parameter.binding(&scope.private));
        }
    }
    bindings
}
