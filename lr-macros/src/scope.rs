//! The names, generics and types that all parts of an expansion share.
//!
//! The parameters and values are kept in types, where Rust allows no elided lifetime and no
//! `impl Trait`. So each of those gets a generic parameter here.

use crate::words::{Hole, fill_holes, numbered, unraw};
use lr_core::collections::IdVec;
use lr_core::lower::{Audience, Code, Input, TypeId};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Lifetime, LifetimeParam};

pub struct Scope<'a> {
    pub code: &'a Code,
    pub audience: Audience,
    /// `lr_runtime`, under whatever name.
    pub runtime: Ident,
    /// `lr_runtime::__private`.
    pub private: TokenStream,
    /// The struct that holds the parameters, and whose methods are the actions.
    pub machine: Ident,
    /// The enum that stands for the types of all values.
    pub value: Ident,
    /// With their bounds, each followed by a comma, and without the angle brackets.
    pub generics: TokenStream,
    /// The same as arguments.
    pub arguments: TokenStream,
    /// Those of the `where` clause, each followed by a comma.
    pub predicates: TokenStream,
    /// A type that uses every generic parameter.
    pub marker: TokenStream,
    pub token: TokenStream,
    pub location: TokenStream,
    pub error: TokenStream,
    pub parameters: Vec<Parameter>,
    types: IdVec<TypeId, TokenStream>,
    unknown: TokenStream,
}

pub struct Parameter {
    pub name: Ident,
    /// The name without `r#`.
    pub word: String,
    pub field: Ident,
    pub ty: TokenStream,
    pub mutable: bool,
    pub passing: Passing,
}

impl Parameter {
    /// Puts the parameter in scope in a method of the machine. An owned one must be put back.
    pub fn binding(&self, private: &TokenStream) -> TokenStream {
        let Self { name, field, .. } = self;
        let mutable = self.mutable.then(|| quote!(mut));
        let value = match self.passing {
            Passing::Shared => quote!(self.#field),
            Passing::Exclusive => quote!(&mut *self.#field),
            Passing::Owned => quote!(#private::lend(&mut self.#field)),
        };
        quote!(#[allow(unused_variables, unused_mut)] let #mutable #name = #value;)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Passing {
    Shared,
    Exclusive,
    /// Any other type, and any `mut` parameter. The machine keeps it in an `Option`, and lends it
    /// to one action at a time.
    Owned,
}

impl<'a> Scope<'a> {
    /// `unknown` stands for each type that errors in the grammar have left unknown.
    pub fn new(code: &'a Code, runtime: Ident, unknown: TokenStream) -> Self {
        let header = &code.header;
        let mut generics =
            Generics { all: header.generics.params.iter().cloned().collect(), input: None };
        let token = code.tokens.as_ref().map_or(unknown.clone(), |t| generics.of_token(&t.ty));
        let types = code.types.values().iter().map(|ty| generics.of_value(ty)).collect();
        let location = header.location.as_ref().map(|ty| generics.of_value(ty));
        let error = header.error.as_ref().map(|ty| generics.of_value(ty));
        let parameters = (header.parameters.iter().enumerate())
            .map(|(number, parameter)| Parameter {
                name: parameter.name.clone(),
                word: unraw(&parameter.name),
                field: numbered("parameter", number),
                ty: generics.of_parameter(&parameter.ty),
                mutable: parameter.mutable,
                passing: if parameter.mutable { Passing::Owned } else { passing(&parameter.ty) },
            })
            .collect();
        let predicates = header.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let outlives = referent_outlives(&token);
        let hidden =
            |role| Ident::new(&format!("__{}{role}", unraw(&header.name)), Span::call_site());
        let (generics, arguments, marker) = generics.finish();
        Self {
            code,
            audience: Audience::Compiler,
            private: quote!(#runtime::__private),
            runtime,
            machine: hidden("Machine"),
            value: hidden("Value"),
            generics,
            arguments,
            predicates: quote!(#(#predicates,)* #outlives),
            marker,
            token,
            location: location.unwrap_or_else(|| quote!(::core::primitive::usize)),
            error: error.unwrap_or_else(|| quote!(::core::convert::Infallible)),
            parameters,
            types,
            unknown,
        }
    }

    /// An editor shows types as they are written, so the default ones are written plainly.
    pub fn for_editor(code: &'a Code, runtime: Ident) -> Self {
        let mut scope = Self::new(code, runtime, quote!(_));
        scope.audience = Audience::Editor;
        if code.header.location.is_none() {
            scope.location = quote!(usize);
        }
        scope
    }

    /// The body of a function of the API. An editor has no machine that it could call.
    pub fn body(&self, code: TokenStream) -> TokenStream {
        match self.audience {
            Audience::Compiler => code,
            Audience::Editor => quote!(loop {}),
        }
    }

    pub fn ty(&self, id: Option<TypeId>) -> TokenStream {
        id.map_or_else(|| quote!(()), |id| self.types[id].clone())
    }

    pub fn input_type(&self, input: Input) -> TokenStream {
        let Self { runtime, location, .. } = self;
        match input {
            Input::Value(id) => self.ty(Some(id)),
            Input::Unit => self.ty(None),
            Input::Span => quote!(#runtime::Span<#location>),
            Input::Unknown => self.unknown.clone(),
        }
    }

    /// A type parameter of ours that users see in rustdoc. It has no hygiene, so it gets a prefix
    /// where it could hide a type in the header, in `beside`, or in what a macro there gives.
    pub fn generic(&self, name: &str, beside: &TokenStream) -> Ident {
        let Self { generics, predicates, token, location, error, .. } = self;
        let types = quote!(#generics #predicates #token #location #error #beside).to_string();
        let prefix = if types.contains(name) || types.contains('!') { "__" } else { "" };
        Ident::new(&format!("{prefix}{name}"), Span::call_site())
    }

    pub fn can_fail(&self) -> bool {
        self.code.header.error.is_some()
    }

    /// What the method of a reduction returns.
    pub fn reduction_returns(&self) -> Option<TokenStream> {
        let Self { private, error, .. } = self;
        self.can_fail().then(|| quote!(-> ::core::result::Result<(), #private::Box<#error>>))
    }

    /// `-> T` for code that gives a value of that type, or fails.
    pub fn returns(&self, id: Option<TypeId>) -> TokenStream {
        let (ty, error) = (id.map(|id| &self.types[id]), &self.error);
        match ty {
            Some(ty) if self.can_fail() => quote!(-> ::core::result::Result<#ty, #error>),
            None if self.can_fail() => quote!(-> ::core::result::Result<(), #error>),
            Some(ty) => quote!(-> #ty),
            None => TokenStream::new(),
        }
    }
}

/// `T: 'a,` for tokens of the type `&'a T`. Rust implies that only where the type is an argument's,
/// and in `parse` it stands in a bound.
fn referent_outlives(token: &TokenStream) -> Option<TokenStream> {
    let syn::TypeReference { lifetime, elem, .. } = syn::parse2(token.clone()).ok()?;
    Some(quote!(#elem: #lifetime,))
}

fn passing(ty: &TokenStream) -> Passing {
    let tokens: Vec<TokenTree> = ty.clone().into_iter().collect();
    let is_mut =
        |at: usize| matches!(tokens.get(at), Some(TokenTree::Ident(word)) if word == "mut");
    match tokens.as_slice() {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            passing(&group.stream())
        }
        [TokenTree::Punct(first), second, ..] if first.as_char() == '&' => {
            let exclusive = match second {
                TokenTree::Punct(punct) => punct.as_char() == '\'' && is_mut(3),
                TokenTree::Group(_) => is_mut(2),
                _ => is_mut(1),
            };
            if exclusive { Passing::Exclusive } else { Passing::Shared }
        }
        _ => Passing::Owned,
    }
}

struct Generics {
    all: Vec<GenericParam>,
    /// What an elided lifetime in the type of a value stands for.
    input: Option<Lifetime>,
}

impl Generics {
    /// The token type's lifetimes need no declaration. Its first is that of the input.
    fn of_token(&mut self, ty: &TokenStream) -> TokenStream {
        fill_holes(ty.clone(), &mut |hole| match hole {
            Hole::Named(lifetime) => {
                let declares = |p: &GenericParam| matches!(p, GenericParam::Lifetime(l) if l.lifetime == lifetime);
                if !self.all.iter().any(declares) {
                    self.all.push(GenericParam::Lifetime(LifetimeParam::new(lifetime.clone())));
                }
                self.input.get_or_insert_with(|| lifetime.clone());
                lifetime.into_token_stream()
            }
            other => self.in_value(other),
        })
    }

    fn of_value(&mut self, ty: &TokenStream) -> TokenStream {
        fill_holes(ty.clone(), &mut |hole| self.in_value(hole))
    }

    fn in_value(&mut self, hole: Hole) -> TokenStream {
        match hole {
            Hole::Elided => {
                if self.input.is_none() {
                    self.input = Some(self.fresh_lifetime());
                }
                self.input.to_token_stream()
            }
            Hole::Named(lifetime) => lifetime.into_token_stream(),
            Hole::Impl(bounds) => quote!(impl #bounds),
        }
    }

    fn of_parameter(&mut self, ty: &TokenStream) -> TokenStream {
        fill_holes(ty.clone(), &mut |hole| match hole {
            Hole::Elided => self.fresh_lifetime().into_token_stream(),
            Hole::Named(lifetime) => lifetime.into_token_stream(),
            Hole::Impl(bounds) => {
                let name = numbered("__Impl", self.all.len());
                self.all.extend(syn::parse2(quote!(#name: #bounds)).ok());
                name.into_token_stream()
            }
        })
    }

    fn fresh_lifetime(&mut self) -> Lifetime {
        let lifetime = Lifetime::new(&format!("'__{}", self.all.len()), Span::call_site());
        self.all.push(GenericParam::Lifetime(LifetimeParam::new(lifetime.clone())));
        lifetime
    }

    /// The declarations, the arguments and the marker, with the lifetimes first.
    fn finish(self) -> (TokenStream, TokenStream, TokenStream) {
        let (mut declared, mut arguments, mut used) = (Vec::new(), Vec::new(), Vec::new());
        let is_lifetime =
            |parameter: &&GenericParam| matches!(parameter, GenericParam::Lifetime(_));
        let lifetimes = self.all.iter().filter(is_lifetime);
        for parameter in lifetimes.chain(self.all.iter().filter(|p| !is_lifetime(p))) {
            let (declaration, name) = match parameter {
                GenericParam::Lifetime(LifetimeParam { lifetime, .. }) => {
                    used.push(quote!(&#lifetime ()));
                    (parameter.to_token_stream(), lifetime.to_token_stream())
                }
                GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                    used.push(quote!(*const #ident));
                    let colon = (!bounds.is_empty()).then(|| quote!(:));
                    (quote!(#ident #colon #bounds), ident.to_token_stream())
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    (quote!(const #ident: #ty), ident.to_token_stream())
                }
            };
            declared.push(declaration);
            arguments.push(name);
        }
        let marker = quote!(::core::marker::PhantomData<fn() -> (#(#used,)*)>);
        (quote!(#(#declared,)*), quote!(#(#arguments,)*), marker)
    }
}
