//! The module of `#[tree(nodes = …)]`: a struct for each kind of node, and an enum for each choice of kinds.

use crate::scope::Scope;
use crate::words::own_visibility;
use lr_core::collections::IdVec;
use lr_core::lower::{Choice, Gives, KindId, Method, NodesCode, TreeCode};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

pub struct Module<'a> {
    pub scope: &'a Scope<'a>,
    pub tree: &'a TreeCode,
    pub nodes: &'a NodesCode,
    /// The enum of kinds, and its variants, which are also the names of the structs.
    pub kind: &'a Ident,
    pub names: &'a IdVec<KindId, Ident>,
}

impl Module<'_> {
    /// `kinds` defines the enum of kinds. It stands in the module, since a module cannot name what is in a function
    /// around it.
    pub fn emit(&self, kinds: &TokenStream) -> TokenStream {
        let Self { scope, tree, nodes, kind, .. } = self;
        let (header, module) = (&scope.code.header, &nodes.module);
        let (visibility, summary) = (
            own_visibility(&header.visibility),
            format!("Typed views of the nodes that `{}::tree` makes.", header.name),
        );
        let structs =
            tree.kinds.iter().filter(|(_, own)| own.is_node).map(|(id, _)| self.of_kind(id));
        let enums = nodes.choices.iter().map(|choice| self.of_choice(choice));
        let comments = tree.comments.iter().map(|&id| &self.names[id]);
        quote! {
            #[doc = #summary]
            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
            #visibility mod #module {
                #kinds
                const __COMMENTS: &[#kind] = &[#(#kind::#comments),*];
                #(#structs)*
                #(#enums)*
            }
            #[doc(inline)]
            #visibility use #module::#kind;
        }
    }

    fn of_kind(&self, id: KindId) -> TokenStream {
        let (runtime, kind, name) = (&self.scope.runtime, self.kind, &self.names[id]);
        let (all, mut doc) = (&self.nodes.methods[id], self.tree.kinds[id].doc.clone());
        for Method { name, .. } in all.iter().filter(|method| method.gives.is_none()) {
            doc += &format!(
                "\n\nThe binding `{name}` has no method: it stands for no child or for several symbols, or its name is taken."
            );
        }
        let methods = TokenStream::from_iter(
            all.iter().zip(1..).filter_map(|(method, label)| self.method(method, label)),
        );
        let shared = self.shared(
            name,
            &methods,
            [
                quote!(kind == #kind::#name),
                quote!(Self::can_cast(node.kind()).then_some(Self { node })),
                quote!(&self.node),
            ],
        );
        quote! {
            #[doc = #doc]
            #[derive(::core::clone::Clone, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
            pub struct #name { node: #runtime::rowan::SyntaxNode<#kind> }
            #shared
        }
    }

    fn of_choice(&self, Choice { name, rule, kinds }: &Choice) -> TokenStream {
        let (name, kind) = (Ident::new(name, Span::call_site()), self.kind);
        let variants = Vec::from_iter(kinds.iter().map(|id| &self.names[id]));
        let docs = kinds.iter().map(|id| &self.tree.kinds[id].doc);
        let doc = format!("Any node that the rule `{rule}` can give.");
        let cast = quote! {
            ::core::option::Option::Some(match node.kind() {
                #(#kind::#variants => Self::#variants(#variants { node }),)*
                _ => return ::core::option::Option::None,
            })
        };
        let syntax = quote!(match self { #(Self::#variants(#variants { node }))|* => node });
        let can_cast = quote!(match kind { #(#kind::#variants)|* => true, _ => false });
        let shared = self.shared(&name, &TokenStream::new(), [can_cast, cast, syntax]);
        quote! {
            #[doc = #doc]
            #[derive(::core::clone::Clone, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
            pub enum #name { #(#[doc = #docs] #variants(#variants),)* }
            #shared
        }
    }

    /// What each type has, given its own methods and the bodies of those of `AstNode`.
    fn shared(
        &self,
        name: &Ident,
        methods: &TokenStream,
        [can_cast, cast, syntax]: [TokenStream; 3],
    ) -> TokenStream {
        let (Scope { runtime, private, .. }, kind) = (self.scope, self.kind);
        quote! {
            impl #runtime::rowan::ast::AstNode for #name {
                type Language = #kind;
                #[inline]
                fn can_cast(kind: #kind) -> ::core::primitive::bool { #can_cast }
                #[inline]
                fn cast(node: #runtime::rowan::SyntaxNode<#kind>) -> ::core::option::Option<Self> { #cast }
                #[inline]
                fn syntax(&self) -> &#runtime::rowan::SyntaxNode<#kind> { #syntax }
            }
            impl #name {
                /// The comments on the lines directly above it, in order.
                #[inline]
                pub fn comments(&self) -> impl ::core::iter::Iterator<Item = #runtime::rowan::SyntaxToken<#kind>> + use<> { #private::comments(self, __COMMENTS) }
                #methods
            }
        }
    }

    fn method(
        &self,
        Method { name, gives, is_many }: &Method,
        label: usize,
    ) -> Option<TokenStream> {
        let (Scope { runtime, private, .. }, kind) = (self.scope, self.kind);
        let (item, picks) = match (*gives)? {
            Gives::Token => (quote!(#runtime::rowan::SyntaxToken<#kind>), quote!(tokens)),
            Gives::AnyNode => (quote!(#runtime::rowan::SyntaxNode<#kind>), quote!(nodes)),
            Gives::NodeOrToken => (quote!(#runtime::rowan::SyntaxElement<#kind>), quote!(elements)),
            Gives::Node(id) => (quote::ToTokens::to_token_stream(&self.names[id]), quote!(typed)),
            Gives::Choice(at) => (
                quote::ToTokens::to_token_stream(&Ident::new(
                    &self.nodes.choices[at].name,
                    Span::call_site(),
                )),
                quote!(typed),
            ),
        };
        let count = self.tree.kinds.len();
        let (first, end) = ((label * count) as u16, (label * count + count) as u16);
        let all = quote!(#private::Labelled::<#kind, #item>::#picks(&self.node, #first..#end));
        let doc = format!("What the binding `{name}` stands for.");
        // The user's span would make the method a second definition of the variable for an editor.
        let mut name = name.clone();
        name.set_span(Span::call_site());
        Some(match is_many {
            true => {
                quote!(#[doc = #doc] #[inline] pub fn #name(&self) -> impl ::core::iter::Iterator<Item = #item> + use<> { #all })
            }
            false => {
                quote!(#[doc = #doc] #[inline] pub fn #name(&self) -> ::core::option::Option<#item> { #all.first() })
            }
        })
    }
}
