//! Finds the holes in a type: elided or undeclared lifetimes, and `impl Trait`. The generated code
//! stores the type in structs and enums, where each of these needs a declared name.

use super::Type;
use super::constants::{is_punct, mask, regroup, unmask};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{
    BoundLifetimes, GenericArgument, GenericParam, Lifetime, MacroDelimiter, NamedArg, Path,
    PathArguments, ReturnType, Token, TypeParamBound,
};

pub type Bounds = Punctuated<TypeParamBound, Token![+]>;

/// Says what to put in the holes of a type.
pub trait Filler {
    /// Returns the lifetime for a `&` that has none, or for `'_`.
    fn elided(&mut self) -> Lifetime;
    /// Is called for each named lifetime that the type does not declare. `in_signature` says whether
    /// it is inside a `fn` or `Fn` type.
    fn named(&mut self, lifetime: &Lifetime, in_signature: bool);
    /// Returns the type parameter that replaces an `impl` with these bounds, or `None` to keep the
    /// `impl`.
    fn opaque(&mut self, bounds: &Bounds) -> Option<Ident>;
}

impl Type {
    /// The type with its holes filled. Lifetimes that are elided in a `fn` or `Fn` type, or declared
    /// by a `for<…>`, are not holes.
    pub fn filled(&self, filler: &mut dyn Filler) -> TokenStream {
        if (self.text.contains(['&', '\'']) || self.text.contains("impl"))
            && let Some(mut tree) = self.tree()
        {
            let mut walk = Walk { filler, bound: Vec::new(), in_signature: false, changes: 0 };
            walk.ty(&mut tree);
            if walk.changes > 0 {
                return unmask(tree.into_token_stream());
            }
        }
        self.tokens.clone()
    }

    /// `T: 'a,` if the type is `&'a T`, with its holes filled.
    pub fn referent_outlives(&self, filler: &mut dyn Filler) -> Option<TokenStream> {
        self.reference_is_mutable()?;
        let mut tree = self.tree()?;
        Walk { filler, bound: Vec::new(), in_signature: false, changes: 0 }.ty(&mut tree);
        while let syn::Type::Group(group) = tree {
            tree = *group.elem;
        }
        let syn::Type::Reference(syn::TypeReference { lifetime, elem, .. }) = tree else {
            return None;
        };
        Some(unmask(quote!(#elem: #lifetime,)))
    }
}

struct Walk<'a> {
    filler: &'a mut dyn Filler,
    /// What the `for<…>`s around this place declare.
    bound: Vec<Ident>,
    in_signature: bool,
    changes: usize,
}

impl Walk<'_> {
    fn ty(&mut self, ty: &mut syn::Type) {
        match ty {
            syn::Type::Array(syn::TypeArray { elem, .. })
            | syn::Type::Group(syn::TypeGroup { elem, .. })
            | syn::Type::Paren(syn::TypeParen { elem, .. })
            | syn::Type::Ptr(syn::TypePtr { elem, .. })
            | syn::Type::Slice(syn::TypeSlice { elem, .. }) => self.ty(elem),
            syn::Type::Reference(reference) => {
                match &mut reference.lifetime {
                    Some(lifetime) => self.lifetime(lifetime),
                    None => reference.lifetime = self.elided(),
                }
                self.ty(&mut reference.elem);
            }
            syn::Type::Tuple(tuple) => {
                for element in &mut tuple.elems {
                    self.ty(element);
                }
            }
            syn::Type::Path(path) => {
                if let Some(qualified) = &mut path.qself {
                    self.ty(&mut qualified.ty);
                }
                self.path(&mut path.path);
            }
            syn::Type::FnPtr(function) => {
                let outside = self.bind(&function.lifetimes);
                self.signature(&mut function.inputs, &mut function.output);
                self.bound.truncate(outside);
            }
            syn::Type::TraitObject(object) => self.bounds(&mut object.bounds),
            syn::Type::ImplTrait(opaque) => {
                self.bounds(&mut opaque.bounds);
                if let Some(name) = self.filler.opaque(&opaque.bounds) {
                    *ty = syn::Type::Verbatim(name.into_token_stream());
                    self.changes += 1;
                }
            }
            syn::Type::Macro(call) if !matches!(call.mac.delimiter, MacroDelimiter::Brace(_)) => {
                call.mac.tokens = self.macro_arguments(call.mac.tokens.clone());
            }
            _ => {}
        }
    }

    fn elided(&mut self) -> Option<Lifetime> {
        if self.in_signature {
            return None;
        }
        self.changes += 1;
        Some(self.filler.elided())
    }

    fn lifetime(&mut self, lifetime: &mut Lifetime) {
        if lifetime.ident == "_" {
            if let Some(name) = self.elided() {
                *lifetime = name;
            }
        } else if lifetime.ident != "static" && !self.bound.contains(&lifetime.ident) {
            self.filler.named(lifetime, self.in_signature);
        }
    }

    /// Adds the lifetimes of a `for<…>` to `bound`. Returns the previous length, to which the caller
    /// truncates it.
    fn bind(&mut self, binder: &Option<BoundLifetimes>) -> usize {
        let outside = self.bound.len();
        if let Some(binder) = binder {
            for parameter in &binder.lifetimes {
                if let GenericParam::Lifetime(parameter) = parameter {
                    self.bound.push(parameter.lifetime.ident.clone());
                }
            }
        }
        outside
    }

    fn signature(&mut self, inputs: &mut Punctuated<NamedArg, Token![,]>, output: &mut ReturnType) {
        let outside = std::mem::replace(&mut self.in_signature, true);
        for input in inputs {
            self.ty(&mut input.ty);
        }
        if let ReturnType::Type(_, ty) = output {
            self.ty(ty);
        }
        self.in_signature = outside;
    }

    fn bounds(&mut self, bounds: &mut Bounds) {
        for bound in bounds {
            match bound {
                TypeParamBound::Lifetime(lifetime) => self.lifetime(lifetime),
                TypeParamBound::Trait(bound) => {
                    let outside = self.bind(&bound.lifetimes);
                    self.path(&mut bound.path);
                    self.bound.truncate(outside);
                }
                _ => {}
            }
        }
    }

    fn path(&mut self, path: &mut Path) {
        for segment in &mut path.segments {
            match &mut segment.arguments {
                PathArguments::AngleBracketed(list) => self.arguments(list),
                PathArguments::Parenthesized(call) => {
                    self.signature(&mut call.inputs, &mut call.output);
                }
                PathArguments::None => {}
            }
        }
    }

    fn arguments(&mut self, list: &mut syn::AngleBracketedGenericArguments) {
        for argument in &mut list.args {
            match argument {
                GenericArgument::Lifetime(lifetime) => self.lifetime(lifetime),
                GenericArgument::Type(ty) => self.ty(ty),
                GenericArgument::AssocType(associated) => {
                    if let Some(list) = &mut associated.generics {
                        self.arguments(list);
                    }
                    self.ty(&mut associated.ty);
                }
                GenericArgument::Constraint(constraint) => self.bounds(&mut constraint.bounds),
                _ => {}
            }
        }
    }

    /// A macro's arguments have no fixed syntax, so anything in them that parses as a type is treated
    /// as one.
    fn macro_arguments(&mut self, tokens: TokenStream) -> TokenStream {
        let before = self.changes;
        let read = |input: ParseStream<'_>| {
            let mut output = TokenStream::new();
            while !input.is_empty() {
                if input.peek(Lifetime) {
                    let mut lifetime = input.parse()?;
                    self.lifetime(&mut lifetime);
                    lifetime.to_tokens(&mut output);
                } else if input.fork().parse::<syn::Type>().is_ok() {
                    let mut ty = input.parse()?;
                    self.ty(&mut ty);
                    ty.to_tokens(&mut output);
                } else {
                    let mut tree = input.parse()?;
                    if let TokenTree::Group(group) = &tree
                        && group.delimiter() != Delimiter::Brace
                    {
                        tree = regroup(group, self.macro_arguments(group.stream()));
                    }
                    tree.to_tokens(&mut output);
                    if is_punct(&tree, ';') {
                        output.extend(input.parse::<TokenStream>()?);
                    }
                }
            }
            Ok(output)
        };
        match read.parse2(mask(tokens.clone())) {
            Ok(output) if self.changes > before => output,
            _ => tokens,
        }
    }
}
