//! The names, generics and types that all parts of an expansion share.
//!
//! The parameters and values are kept in types, where Rust allows no elided lifetime and no
//! `impl Trait`. So each of those gets a generic parameter here.

use crate::words::{numbered, unraw};
use lr_core::collections::IdVec;
use lr_core::lower::{Audience, Code, Input, Type, TypeId};
use lr_core::syntax::{Bounds, Filler, unmask};
use proc_macro2::{Ident, Span, TokenStream};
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
    /// The generic parameters with their bounds, each followed by a comma, without the angle brackets.
    pub generics: TokenStream,
    /// The same parameters as generic arguments: only their names, each followed by a comma.
    pub arguments: TokenStream,
    /// The predicates of the `where` clause, each followed by a comma.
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
    pub fn new(code: &'a Code, runtime: Ident, unknown: TokenStream, audience: Audience) -> Self {
        let header = &code.header;
        let mut generics = Generics {
            all: header.generics.params.iter().cloned().collect(),
            input: None,
            role: Role::Token,
            audience,
        };
        let token =
            code.tokens.as_ref().map_or(unknown.clone(), |t| generics.fill(&t.ty, Role::Token));
        let types = code.types.values().iter().map(|ty| generics.fill(ty, Role::Value)).collect();
        let location = header.location.as_ref().map(|ty| generics.fill(ty, Role::Value));
        let error = header.error.as_ref().map(|ty| generics.fill(ty, Role::Value));
        let parameters = (header.parameters.iter().enumerate())
            .map(|(number, parameter)| Parameter {
                name: parameter.name.clone(),
                word: unraw(&parameter.name),
                field: numbered("parameter", number),
                ty: generics.fill(&parameter.ty, Role::Parameter),
                mutable: parameter.mutable,
                passing: match parameter.ty.reference_is_mutable() {
                    Some(true) if !parameter.mutable => Passing::Exclusive,
                    Some(false) if !parameter.mutable => Passing::Shared,
                    _ => Passing::Owned,
                },
            })
            .collect();
        let predicates = header.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        // For a token type `&'a T`, Rust implies `T: 'a` only where it is an argument's type. In
        // `parse` it appears only in a bound, so the predicate must be written out.
        let outlives = code.tokens.as_ref().and_then(|t| {
            generics.role = Role::Token;
            t.ty.referent_outlives(&mut generics)
        });
        let hidden =
            |role| Ident::new(&format!("__{}{role}", unraw(&header.name)), Span::call_site());
        let (generics, arguments, marker) = generics.finish();
        Self {
            code,
            audience,
            private: quote!(#runtime::__private),
            runtime,
            machine: hidden("Machine"),
            value: hidden("Value"),
            generics,
            arguments,
            predicates: unmask(quote!(#(#predicates,)* #outlives)),
            marker,
            token,
            location: location.unwrap_or_else(|| primitive(audience, quote!(usize))),
            error: error.unwrap_or_else(|| quote!(::core::convert::Infallible)),
            parameters,
            types,
            unknown,
        }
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

    /// Names a type parameter of ours that users see in rustdoc. Type parameters have no hygiene, so
    /// the name gets a `__` prefix if it could shadow a type in the header or in `beside`, or one that
    /// a macro there expands to.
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

/// A name of ours in a signature. In a build it gets a `__` prefix, since even a user's constant could
/// clash with it. An editor shows the name and tolerates a clash, so there it stays plain.
pub fn own_name(audience: Audience, name: &str) -> Ident {
    let prefix = if audience == Audience::Compiler { "__" } else { "" };
    Ident::new(&format!("{prefix}{name}"), Span::call_site())
}

/// A primitive type such as `usize`. A build uses the full path, since a user could shadow the name.
pub fn primitive(audience: Audience, name: TokenStream) -> TokenStream {
    if audience == Audience::Compiler { quote!(::core::primitive::#name) } else { name }
}

/// Where a type is used, which decides how its holes are filled.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Token,
    Value,
    Parameter,
}

struct Generics {
    all: Vec<GenericParam>,
    /// What an elided lifetime in the type of a value stands for.
    input: Option<Lifetime>,
    /// The role of the type that is being filled.
    role: Role,
    audience: Audience,
}

impl Filler for Generics {
    fn elided(&mut self) -> Lifetime {
        if self.role == Role::Parameter {
            return self.fresh_lifetime();
        }
        let input = self.input.take().unwrap_or_else(|| self.fresh_lifetime());
        self.input.insert(input).clone()
    }

    /// Declares the lifetimes of the token type, which the user need not declare. The first one
    /// outside a `fn` or `Fn` type is the lifetime of the input.
    fn named(&mut self, lifetime: &Lifetime, in_signature: bool) {
        if self.role != Role::Token {
            return;
        }
        let declares =
            |p: &GenericParam| matches!(p, GenericParam::Lifetime(l) if l.lifetime == *lifetime);
        if !self.all.iter().any(declares) {
            self.all.push(GenericParam::Lifetime(LifetimeParam::new(lifetime.clone())));
        }
        if !in_signature && self.input.is_none() {
            self.input = Some(lifetime.clone());
        }
    }

    fn opaque(&mut self, bounds: &Bounds) -> Option<Ident> {
        if self.role != Role::Parameter {
            return None;
        }
        let name = own_name(self.audience, &format!("Impl{}", self.all.len()));
        let mut parameter = syn::TypeParam::from(name.clone());
        parameter.bounds = bounds.clone();
        self.all.push(GenericParam::Type(parameter));
        Some(name)
    }
}

impl Generics {
    fn fill(&mut self, ty: &Type, role: Role) -> TokenStream {
        self.role = role;
        ty.filled(self)
    }

    fn fresh_lifetime(&mut self) -> Lifetime {
        let text = match self.audience {
            Audience::Compiler => format!("'__{}", self.all.len()),
            Audience::Editor => format!("'a{}", self.all.len()),
        };
        let lifetime = Lifetime::new(&text, Span::call_site());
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
        (unmask(quote!(#(#declared,)*)), quote!(#(#arguments,)*), marker)
    }
}
