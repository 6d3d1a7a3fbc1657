//! `Machine::classify` and `Machine::shift`: how a token's value gets to the stack.
//!
//! Between the two calls, the token causes reductions, and a payload is kept for it. There are three
//! kinds of payload:
//!
//! - The token itself (`as_token`), if matching it again is cheap and no action could tell the
//!   difference. Its value is then moved only once.
//! - Otherwise its value, made at once and kept in an enum (`as_value`). The rest of the token is
//!   dropped.
//! - With a `lexer`, the arm that matched (`as_text`). The value is made from the text at the shift.

use crate::actions;
use crate::scope::Scope;
use crate::terminals::{arms, guard, parameters};
use crate::words::{has_effects, has_string, has_wildcard, inline_if_optimised, numbered, tag};
use lr_core::collections::IdVec;
use lr_core::grammar::TerminalId;
use lr_core::lower::{Arm, LexerCode};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The parts of the code that depend on the kind of payload.
struct Waiting {
    /// Items that stand beside the `impl`.
    declarations: TokenStream,
    payload: TokenStream,
    /// The body of `classify`.
    classify: TokenStream,
    /// The arms of the `match` in `shift`.
    cases: TokenStream,
}

/// Gives the items to put beside the `impl`, and those to put in it.
pub fn emit(
    scope: &Scope<'_>,
    lexer: Option<&LexerCode>,
    chains: &IdVec<TerminalId, TokenStream>,
) -> (TokenStream, TokenStream) {
    let Scope { runtime, private, .. } = scope;
    let Waiting { declarations, payload, classify, cases } = if let Some(lexer) = lexer {
        as_text(scope, lexer, chains)
    } else if can_match_again(scope) {
        as_token(scope, chains)
    } else {
        as_value(scope, chains)
    };
    let inline = inline_if_optimised();
    let items = quote! {
        type Payload = #payload;

        #inline
        fn classify(
            &mut self,
            mut __token: Self::Token,
            __can_take: #private::CanTake<'_>,
        ) -> (::core::primitive::u16, Self::Payload) {
            #classify
        }

        #inline
        fn shift<const __CHAIN: ::core::primitive::bool>(
            __driver: &mut #private::Driver<'_, '_, Self>,
            mut __payload: Self::Payload,
            __code: __Index,
            __span: #runtime::Span<Self::Location>,
        ) -> #private::Outcome<Self> {
            match __payload {
                #cases
                #[allow(unreachable_patterns)]
                _ => {}
            }
            #[allow(unreachable_code)]
            {
                __driver.shift(__code, __span);
                ::core::result::Result::Ok(())
            }
        }
    };
    (declarations, items)
}

/// Whether a token can serve as its own payload.
fn can_match_again(scope: &Scope<'_>) -> bool {
    let depends_on_time = |value| has_effects(value) || !parameters(scope, &[value]).is_empty();
    arms(scope).iter().all(|arm @ Arm { pattern, value, .. }| {
        guard(arm).is_none()
            && !has_string(pattern)
            && !has_wildcard(pattern)
            && !value.as_ref().is_some_and(depends_on_time)
    })
}

/// If values are made at the shift: for each terminal, the code that makes its value from `__payload` and pushes it.
pub fn late_values(scope: &Scope<'_>) -> Option<IdVec<TerminalId, TokenStream>> {
    if let Some(lexer) = &scope.code.lexer {
        return Some(text_values(scope, lexer));
    } else if !can_match_again(scope) {
        return None;
    }
    let (private, mut values) =
        (&scope.private, IdVec::filled(TokenStream::new(), scope.code.terminals.len()));
    for arm @ Arm { pattern, terminal, .. } in arms(scope) {
        let (Some(value), push) = (bind_value(scope, arm), push_value(scope, *terminal)) else {
            continue;
        };
        values[*terminal].extend(quote!(#pattern => { #value #push }));
    }
    for id in
        values.ids().filter(|&id| id != TerminalId::ERROR && scope.code.terminals[id].ty.is_some())
    {
        let cases = &values[id];
        values[id] = quote!(match __payload { #cases #[allow(unreachable_patterns)] _ => #private::broken() });
    }
    Some(values)
}

/// For each terminal of a `lexer`, the code that makes its value from `__payload` and pushes it.
fn text_values(scope: &Scope<'_>, lexer: &LexerCode) -> IdVec<TerminalId, TokenStream> {
    let (private, mut values) =
        (&scope.private, IdVec::filled(Vec::new(), scope.code.terminals.len()));
    for (number, arm) in lexer.arms.iter().enumerate() {
        let (Some(terminal), Some(id)) = (arm.terminal, arm.value) else { continue };
        let is_bound = !scope.code.actions[id].inputs.is_empty();
        let (name, text) = (
            actions::name(id),
            is_bound.then(|| quote!(&__payload.text[__span.start..__span.end])),
        );
        let failure = scope
            .can_fail()
            .then(|| quote!(.map_err(|__error| #private::Halt::Action(__span, __error))?));
        values[terminal].push((
            Literal::usize_unsuffixed(number),
            quote!(Self::#name(__driver.machine, #text) #failure),
        ));
    }
    let pushes = values.iter().map(|(id, values)| {
        let Some(((_, last), others)) = values.split_last() else { return TokenStream::new() };
        let others = others.iter().map(|(arm, value)| quote!(#arm => #value,));
        let push = push_value(scope, id);
        quote!(let __value = match __payload.arm { #(#others)* _ => #last }; #push)
    });
    Vec::from_iter(pushes).into()
}

fn as_text(
    scope: &Scope<'_>,
    lexer: &LexerCode,
    chains: &IdVec<TerminalId, TokenStream>,
) -> Waiting {
    let (private, mut cases) = (&scope.private, TokenStream::new());
    for (id, value) in text_values(scope, lexer).iter() {
        if !value.is_empty() || !chains[id].is_empty() {
            let (column, chain) = (Literal::u32_unsuffixed(id.0), shift_with_chain(&chains[id]));
            cases.extend(quote!(#private::Matched { terminal: #column, .. } => { #value #chain }));
        }
    }
    Waiting {
        declarations: TokenStream::new(),
        payload: quote!(Self::Token),
        classify: quote!((__token.terminal, __token)),
        cases,
    }
}

fn as_token(scope: &Scope<'_>, chains: &IdVec<TerminalId, TokenStream>) -> Waiting {
    // A copy of the chain in each of a terminal's arms would take long to optimise. So only the last
    // arm, which is the most general, gets it.
    let (mut last_arm, none) = (IdVec::filled(0, chains.len()), TokenStream::new());
    for (index, arm) in arms(scope).iter().enumerate() {
        last_arm[arm.terminal] = index;
    }
    let cases =
        arms(scope).iter().enumerate().map(|(index, arm @ Arm { pattern, terminal, .. })| {
            let chain = if last_arm[*terminal] == index { &chains[*terminal] } else { &none };
            let (value, shift) = (bind_value(scope, arm), shift(scope, *terminal, chain));
            quote!(#pattern => { #value #shift })
        });
    Waiting {
        declarations: TokenStream::new(),
        payload: quote!(Self::Token),
        classify: quote!((self.column(&__token, __can_take), __token)),
        cases: cases.collect(),
    }
}

fn as_value(scope: &Scope<'_>, chains: &IdVec<TerminalId, TokenStream>) -> Waiting {
    let Scope { code, generics, arguments, predicates, marker, .. } = scope;
    let nothing = quote!(__Payload::Nothing(::core::marker::PhantomData));
    let (mut variants, mut cases) = (TokenStream::new(), TokenStream::new());
    let mut payloads = IdVec::filled(nothing.clone(), code.terminals.len());
    let mut declared = Vec::new();
    for (id, terminal) in code.terminals.iter() {
        // Terminals that are shifted alike share a variant.
        let variant = match terminal.ty {
            _ if !chains[id].is_empty() => numbered("Terminal", id.0),
            Some(ty) => numbered("Type", ty.0),
            None => continue,
        };
        let field = terminal.ty.map(|_| quote!(__value));
        let payload = quote!(__Payload::#variant(#field));
        if !declared.contains(&variant) {
            let ty = terminal.ty.map(|ty| scope.ty(Some(ty)));
            let shift = shift(scope, id, &chains[id]);
            variants.extend(quote!(#variant(#ty),));
            cases.extend(quote!(#payload => { #shift }));
            declared.push(variant);
        }
        payloads[id] = payload;
    }
    let classified = arms(scope).iter().map(|arm @ Arm { pattern, terminal, .. }| {
        let (guard, column) = (guard(arm).into_iter(), Literal::u32_unsuffixed(terminal.0));
        let (value, payload) = (bind_value(scope, arm), &payloads[*terminal]);
        quote!(#pattern #(if #guard)* => { #value (#column, #payload) })
    });
    let user_code: Vec<_> =
        arms(scope).iter().flat_map(|arm| arm.guard.iter().chain(&arm.value)).collect();
    let (parameters, other) =
        (parameters(scope, &user_code), Literal::usize_unsuffixed(code.terminals.len()));
    Waiting {
        declarations: quote! {
            enum __Payload<#generics> where #predicates { Nothing(#marker), #variants }
        },
        payload: quote!(__Payload<#arguments>),
        classify: quote! {
            #parameters
            match __token {
                #(#classified)*
                #[allow(unreachable_patterns)]
                _ => (#other, #nothing),
            }
        },
        cases,
    }
}

/// Makes `__value`, if the arm's terminal has one.
fn bind_value(scope: &Scope<'_>, Arm { terminal, value, .. }: &Arm) -> Option<TokenStream> {
    let (value, ty) = (value.as_ref()?, scope.ty(Some(scope.code.terminals[*terminal].ty?)));
    Some(quote!(let __value: #ty = #value;))
}

/// [`push_value`], and then [`shift_with_chain`].
fn shift(scope: &Scope<'_>, terminal: TerminalId, chain: &TokenStream) -> TokenStream {
    let (push, chain) = (push_value(scope, terminal), shift_with_chain(chain));
    quote!(#push #chain)
}

/// Pushes `__value`, if the terminal has one.
fn push_value(scope: &Scope<'_>, terminal: TerminalId) -> Option<TokenStream> {
    let tag = tag(scope.code.terminals[terminal].ty?);
    Some(quote!(__driver.stacks.push::<#tag>(__value);))
}

/// If there is a chain, the code that makes the shift, runs the chain and returns.
fn shift_with_chain(chain: &TokenStream) -> Option<TokenStream> {
    (!chain.is_empty()).then(|| {
        quote!(if __CHAIN {
            __driver.shift(__code, __span);
            #chain
            return ::core::result::Result::Ok(());
        })
    })
}
