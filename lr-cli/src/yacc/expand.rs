//! Expands the alternatives of a [`File`] into plain symbols. Only Menhir's syntax needs this: each use
//! of a rule with parameters gets a rule named like `list(expr)`, and inline rules are substituted.
//!
//! For example, `ioption` is inline and `list` is not, so `call: NAME ioption(BANG) list(arg)` becomes:
//!
//! ```text
//! call:       NAME list(arg)  |  NAME BANG list(arg)
//! list(arg):  (empty)         |  arg list(arg)
//! ```

use super::format::Format;
use super::tree::{Alternative, Call, Element, ElementKind, File, Spelling, Template, Word};
use super::{parse, partial, scan};
use crate::log::{Fault, Log};
use lr_core::diagnostic::Origin;
use lr_core::limits::MAX_PRODUCTIONS;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// The rules that Menhir's manual says every grammar can use.
const LIBRARY: &str = "%%
    option(X): | {} | X {}
    boption(X): | {} | X {}
    loption(X): | {} | X {}
    list(X): | {} | X list(X) {}
    nonempty_list(X): X {} | X nonempty_list(X) {}
    separated_nonempty_list(S, X): X {} | X S separated_nonempty_list(S, X) {}
    midrule(X): X {}
    embedded(X): X {}
    %inline separated_list(S, X): loption(separated_nonempty_list(S, X)) {}
    %inline ioption(X): | {} | X {}
    %inline endrule(X): X {}
    %inline anonymous(X): X {}
    %inline rev(X): X {}
    %inline flatten(X): X {}
    %inline append(X, Y): X Y {}
    %inline pair(X, Y): X Y {}
    %inline preceded(X, Y): X Y {}
    %inline terminated(X, Y): X Y {}
    %inline separated_pair(X, Y, Z): X Y Z {}
    %inline delimited(X, Y, Z): X Y Z {}
    unused: {}";

/// These limits stop a template that grows with each use, and an inline rule that contains itself. They
/// are far above what OCaml's own grammar needs.
const MAX_NAME_LENGTH: usize = 2_000;
const MAX_INLINE_DEPTH: usize = 100;
const MAX_STEPS: usize = 1_000_000;

/// A symbol in which no parameter is left.
struct Term {
    head: Spelling,
    arguments: Vec<Rc<Term>>,
    /// The full name, such as `list(expr)`. Without arguments it is just `head`.
    name: Spelling,
    origin: Origin,
}

/// An element that has yet to be added to an alternative, and the depth of the inlining that produced
/// it.
type Pending = (Element<Rc<Term>>, usize);

struct Expander<'a> {
    log: &'a Log,
    /// The templates by name. The flag is set for those of the library, whose places and actions are
    /// not in the file.
    templates: HashMap<&'a Spelling, (&'a Template, bool)>,
    /// The instances of templates that have been requested, by name, each with the place of its first
    /// use.
    instances: HashMap<Spelling, Origin>,
    queue: Vec<Rc<Term>>,
    steps: usize,
    output: Vec<Alternative<Word>>,
}

pub fn alternatives(
    file: &File,
    format: Format,
    log: &Log,
) -> Result<Vec<Alternative<Word>>, Fault> {
    let mut library = Vec::new();
    if file.is_menhirs {
        let tokens = scan::tokens(LIBRARY, Format::Ocamlyacc)?;
        library = parse::file(LIBRARY, &tokens, Format::Ocamlyacc, &mut Log::new())?.templates;
    }
    if format == Format::Ocamlyacc {
        partial::check(file, &library, log)?;
    }
    hide_redefined(&mut library, file);
    let mut templates: HashMap<_, _> =
        library.iter().map(|t| (&t.name.spelling, (t, true))).collect();
    for template in &file.templates {
        let Word { spelling, origin } = &template.name;
        if let Some((_, false)) = templates.insert(spelling, (template, false)) {
            return Err(Fault::new(
                log.places[*origin].clone(),
                format!("`{spelling}` is defined twice"),
            ));
        }
    }
    let (instances, queue, output) = (HashMap::new(), Vec::new(), Vec::new());
    let mut expander = Expander { log, templates, instances, queue, steps: 0, output };
    for alternative in &file.alternatives {
        let body = expander.substitute(alternative, &[], &[], None)?;
        expander.inline(&alternative.rule, body)?;
    }
    let mut next = 0;
    while let Some(term) = expander.queue.get(next).cloned() {
        let rule = Word { spelling: term.name.clone(), origin: expander.instances[&term.name] };
        for body in expander.instantiate(&term)? {
            expander.inline(&rule, body)?;
        }
        next += 1;
    }
    Ok(expander.output)
}

/// Renames each library rule whose name the file also defines. The file's rules then refer to the
/// file's definition, while the other library rules still refer to the library's.
fn hide_redefined(library: &mut [Template], file: &File) {
    fn visit(call: &mut Call, rename: &impl Fn(&mut Word)) {
        rename(&mut call.head);
        call.arguments.iter_mut().for_each(|argument| visit(argument, rename));
    }
    let own: HashSet<_> = file.defined().collect();
    let names = library.iter().map(|template| &template.name.spelling);
    let taken: Vec<_> = names.filter(|name| own.contains(name)).cloned().collect();
    let rename = |word: &mut Word| {
        if taken.contains(&word.spelling) {
            word.spelling = Spelling::Name(format!("{}@library", word.spelling));
        }
    };
    for template in library {
        rename(&mut template.name);
        for element in template.alternatives.iter_mut().flat_map(|a| &mut a.elements) {
            if let ElementKind::Symbol(call) = &mut element.kind {
                visit(call, &rename);
            }
        }
    }
}

impl Expander<'_> {
    /// The alternatives of the template that `term` uses.
    fn instantiate(&mut self, term: &Term) -> Result<Vec<Alternative<Rc<Term>>>, Fault> {
        let (template, from_library) = self.templates[&term.head];
        let (wanted, given) = (template.parameters.len(), term.arguments.len());
        if wanted != given {
            let wanted = crate::terminal::counted(wanted, "argument");
            return Err(
                self.fault(term.origin, format!("`{}` takes {wanted}, not {given}", term.head))
            );
        }
        let place = from_library.then_some(term.origin);
        let bodies = template.alternatives.iter();
        bodies
            .map(|body| self.substitute(body, &template.parameters, &term.arguments, place))
            .collect()
    }

    /// Replaces `parameters` with `arguments` in `body`. A body from the library has no place in the
    /// file, so `place`, the place of its use, is given to all its parts.
    fn substitute(
        &mut self,
        body: &Alternative<Call>,
        parameters: &[Spelling],
        arguments: &[Rc<Term>],
        place: Option<Origin>,
    ) -> Result<Alternative<Rc<Term>>, Fault> {
        let origin = place.unwrap_or(body.origin);
        self.spend(1, origin)?;
        let mut elements = Vec::new();
        for Element { kind, label } in &body.elements {
            let kind = match kind {
                ElementKind::Symbol(call) => {
                    ElementKind::Symbol(self.term(call, parameters, arguments, place)?)
                }
                ElementKind::Action(_) if place.is_some() => continue,
                ElementKind::Action(code) => ElementKind::Action(code.clone()),
            };
            elements.push(Element { kind, label: label.clone() });
        }
        Ok(Alternative {
            rule: body.rule.clone(),
            elements,
            precedence: body.precedence.clone(),
            origin,
        })
    }

    fn term(
        &mut self,
        call: &Call,
        parameters: &[Spelling],
        arguments: &[Rc<Term>],
        place: Option<Origin>,
    ) -> Result<Rc<Term>, Fault> {
        let origin = place.unwrap_or(call.head.origin);
        self.spend(1, origin)?;
        let bound = parameters.iter().position(|parameter| *parameter == call.head.spelling);
        let head = match bound.map(|position| &arguments[position]) {
            Some(argument) if call.arguments.is_empty() => return Ok(Rc::clone(argument)),
            Some(argument) => argument.name.clone(),
            None => call.head.spelling.clone(),
        };
        let terms =
            call.arguments.iter().map(|inner| self.term(inner, parameters, arguments, place));
        let arguments = terms.collect::<Result<Vec<_>, _>>()?;
        if arguments.is_empty() {
            return Ok(Rc::new(Term { name: head.clone(), head, arguments, origin }));
        }
        if !self.templates.contains_key(&head) {
            return Err(self.fault(origin, format!("`{head}` is not a rule that takes arguments")));
        }
        let names: Vec<String> = arguments.iter().map(|term| term.name.to_string()).collect();
        let name = format!("{head}({})", names.join(", "));
        if name.len() > MAX_NAME_LENGTH {
            let message =
                format!("the arguments of `{head}` grow over the limit of {MAX_NAME_LENGTH} bytes");
            return Err(self.fault(origin, message));
        }
        self.spend(name.len() / 64, origin)?;
        Ok(Rc::new(Term { head, arguments, name: Spelling::Name(name), origin }))
    }

    /// Substitutes the inline rules in `body`, and adds each resulting alternative to `rule`.
    fn inline(&mut self, rule: &Word, body: Alternative<Rc<Term>>) -> Result<(), Fault> {
        let Alternative { elements, precedence, origin, .. } = body;
        let rest: Vec<Pending> = elements.into_iter().rev().map(|element| (element, 0)).collect();
        let mut branches = vec![(
            Alternative { rule: rule.clone(), elements: Vec::new(), precedence, origin },
            rest,
        )];
        'branches: while let Some((mut done, mut rest)) = branches.pop() {
            while let Some((Element { kind, label }, depth)) = rest.pop() {
                let term = match kind {
                    ElementKind::Symbol(term) => term,
                    ElementKind::Action(code) => {
                        done.elements.push(Element { kind: ElementKind::Action(code), label });
                        continue;
                    }
                };
                if !self.templates.get(&term.head).is_some_and(|(template, _)| template.inline) {
                    done.elements
                        .push(Element { kind: ElementKind::Symbol(self.request(&term)), label });
                    continue;
                }
                if depth == MAX_INLINE_DEPTH {
                    let message = format!(
                        "the inline rule `{}` holds itself, or nests deeper than the limit of \
                         {MAX_INLINE_DEPTH}",
                        term.head
                    );
                    return Err(self.fault(term.origin, message));
                }
                for inner in self.instantiate(&term)?.into_iter().rev() {
                    self.spend(done.elements.len() + rest.len(), origin)?;
                    let (mut done, mut rest) = (done.clone(), rest.clone());
                    done.precedence = done.precedence.or(inner.precedence);
                    rest.extend(
                        inner.elements.into_iter().rev().map(|element| (element, depth + 1)),
                    );
                    branches.push((done, rest));
                }
                continue 'branches;
            }
            self.output.push(done);
            if self.output.len() > MAX_PRODUCTIONS {
                let message = format!(
                    "this takes the grammar over the limit of {MAX_PRODUCTIONS} productions"
                );
                return Err(self.fault(origin, message));
            }
        }
        Ok(())
    }

    /// Returns the plain symbol for `term`. If that is a new instance of a template, its rule is
    /// queued.
    fn request(&mut self, term: &Rc<Term>) -> Word {
        if self.templates.contains_key(&term.head) && !self.instances.contains_key(&term.name) {
            self.instances.insert(term.name.clone(), term.origin);
            self.queue.push(Rc::clone(term));
        }
        Word { spelling: term.name.clone(), origin: term.origin }
    }

    fn spend(&mut self, steps: usize, origin: Origin) -> Result<(), Fault> {
        self.steps += steps;
        if self.steps > MAX_STEPS {
            let message = format!("expanded, the grammar is over the limit of {MAX_STEPS} symbols");
            return Err(self.fault(origin, message));
        }
        Ok(())
    }

    fn fault(&self, origin: Origin, message: String) -> Fault {
        Fault::new(self.log.places[origin].clone(), message)
    }
}
