//! The types of values: those that were written, and those that lowering makes up.

use super::TypeId;
use crate::collections::{IdVec, Interner};
use crate::syntax::{Type, tuple};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use syn::{GenericParam, Generics};

/// The type of a symbol's value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Value {
    Unit,
    Typed(TypeId),
    /// The value of `error`: the span that it replaced. It is not kept on the stack of values.
    Span,
    /// An error has been reported for it.
    Unknown,
}

impl Value {
    pub fn ty(self) -> Option<TypeId> {
        if let Self::Typed(ty) = self { Some(ty) } else { None }
    }

    /// The values that are not `()`.
    pub fn given(values: &[Self]) -> Vec<Self> {
        let mut given = Vec::new();
        for &value in values {
            if value != Self::Unit {
                given.push(value);
            }
        }
        given
    }
}

pub(super) struct Types {
    types: IdVec<TypeId, Type>,
    texts: Interner,
    /// The id of each type in `texts`, by its number there.
    ids: Vec<TypeId>,
    runtime: Ident,
    span: TokenStream,
}

impl Types {
    pub fn new(runtime: &Ident, location: Option<&Type>) -> Self {
        let location = location.map_or(quote!(::core::primitive::usize), |ty| ty.tokens.clone());
        let span = quote!(#runtime::Span<#location>);
        Self {
            types: IdVec::new(),
            texts: Interner::default(),
            ids: Vec::new(),
            runtime: runtime.clone(),
            span,
        }
    }

    pub fn intern(&mut self, ty: &Type) -> Value {
        if ty.text == "()" {
            return Value::Unit;
        }
        let (number, is_new) = self.texts.intern_text(&ty.text);
        if is_new {
            self.ids.push(self.types.push(ty.clone()));
        }
        Value::Typed(self.ids[number])
    }

    /// Gives an interned type a second id with these tokens, so that rustc and editors point at this
    /// occurrence and not at the first.
    pub fn copy(&mut self, ty: &Type) -> TypeId {
        self.types.push(ty.clone())
    }

    pub fn tokens(&self, value: Value) -> TokenStream {
        match value {
            Value::Typed(ty) => self.types[ty].tokens.clone(),
            Value::Span => self.span.clone(),
            Value::Unit | Value::Unknown => quote!(()),
        }
    }

    pub fn option(&self, of: Value) -> TokenStream {
        let of = self.tokens(of);
        quote!(::core::option::Option<#of>)
    }

    pub fn vec(&self, of: Value) -> TokenStream {
        let (runtime, of) = (&self.runtime, self.tokens(of));
        quote!(#runtime::__private::Vec<#of>)
    }

    /// The type of a default action: that of the one value, or else a tuple.
    pub fn tuple(&self, values: &[Value]) -> TokenStream {
        let mut types = Vec::new();
        for &value in values {
            types.push(self.tokens(value));
        }
        tuple(&types)
    }

    /// Whether the type of a default action over `values` is spelled the same as `expected`.
    pub fn is_tuple(&self, values: &[Value], expected: TypeId) -> bool {
        if let [Value::Typed(ty)] = values {
            return self.types[*ty].text == self.types[expected].text;
        }
        Type::new(self.tuple(values)).is_ok_and(|ty| ty.text == self.types[expected].text)
    }

    pub fn is_written(&self, value: Value, text: &str) -> bool {
        value.ty().is_some_and(|ty| self.types[ty].text == text)
    }

    pub fn into_all(self) -> IdVec<TypeId, Type> {
        self.types
    }
}

/// Adds the generics of an `enum` of terminals that the header lacks, and the `enum`'s `where`.
pub(super) fn merge_generics(header: &mut Generics, declared: &Generics) {
    let name = |parameter: &GenericParam| match parameter {
        GenericParam::Lifetime(parameter) => parameter.lifetime.to_string(),
        GenericParam::Type(parameter) => parameter.ident.to_string(),
        GenericParam::Const(parameter) => parameter.ident.to_string(),
    };
    for parameter in &declared.params {
        if header.params.iter().any(|known| name(known) == name(parameter)) {
            continue;
        }
        let (mut parameter, mut index) = (parameter.clone(), header.params.len());
        // A function's generics have no defaults.
        match &mut parameter {
            GenericParam::Lifetime(_) => index = header.lifetimes().count(),
            GenericParam::Type(parameter) => parameter.default = None,
            GenericParam::Const(parameter) => parameter.default = None,
        }
        header.params.insert(index, parameter);
    }
    if let Some(clause) = &declared.where_clause {
        for predicate in &clause.predicates {
            header.make_where_clause().predicates.push(predicate.clone());
        }
    }
}
