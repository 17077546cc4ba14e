//! Finds what a source file takes from the top of the crate, for the test of the layers.
//!
//! It reads tokens rather than syntax, so it sees inside macros, and never into a comment or a
//! string. Items marked `#[cfg(test)]` are left out.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Outline {
    /// The first name of each path from the crate's root. `*` is the root itself, or all it holds.
    pub imports: BTreeSet<String>,
    /// The full path of each module that is declared here and has a file of its own.
    pub children: Vec<Vec<String>>,
}

impl Outline {
    /// `module` is the file's own path from the crate's root, which `super` climbs.
    pub fn read(source: &str, module: &[String]) -> Self {
        let mut outline = Self::default();
        outline.scan(source.parse().unwrap(), module);
        outline
    }

    fn scan(&mut self, stream: TokenStream, module: &[String]) {
        let tokens: Vec<TokenTree> = stream.into_iter().collect();
        let mut rest = tokens.as_slice();
        while !rest.is_empty() {
            rest = self.scan_one(rest, module);
        }
    }

    /// Deals with whatever `tokens` starts with, and returns what follows it.
    fn scan_one<'a>(&mut self, tokens: &'a [TokenTree], module: &[String]) -> &'a [TokenTree] {
        match tokens {
            [hash, attribute, item @ ..] if is(hash, "#") && is(attribute, "[cfg(test)]") => {
                after_item(item)
            }
            [keyword, TokenTree::Ident(name), body, rest @ ..] if is(keyword, "mod") => {
                let child = [module, &[name.to_string()]].concat();
                match body {
                    TokenTree::Group(body) => self.scan(body.stream(), &child),
                    _ => self.children.push(child),
                }
                rest
            }
            [keyword, path @ ..] if is(keyword, "use") => self.follow(path, module.len()),
            [start, colon, ..] if is_anchor(start) && is(colon, ":") => {
                self.follow(tokens, module.len())
            }
            [TokenTree::Group(group), rest @ ..] => {
                self.scan(group.stream(), module);
                rest
            }
            [_, rest @ ..] => rest,
            [] => tokens,
        }
    }

    /// Follows a path from a module `depth` below the root as far as its first ordinary name, and
    /// returns what is left.
    fn follow<'a>(&mut self, path: &'a [TokenTree], depth: usize) -> &'a [TokenTree] {
        let Some((first, rest)) = path.split_first() else {
            return path;
        };
        if let TokenTree::Group(group) = first {
            let tokens: Vec<TokenTree> = group.stream().into_iter().collect();
            for branch in tokens.split(|token| is(token, ",")) {
                self.follow(branch, depth);
            }
            return rest;
        }
        let depth = match first.to_string().as_str() {
            "crate" => 0,
            "super" => depth.saturating_sub(1),
            "self" => depth,
            name => {
                if depth == 0 {
                    self.imports.insert(name.to_owned());
                }
                return rest;
            }
        };
        match rest {
            [one, two, further @ ..] if is(one, ":") && is(two, ":") => self.follow(further, depth),
            _ => {
                if depth == 0 {
                    self.imports.insert("*".to_owned());
                }
                rest
            }
        }
    }
}

fn is(token: &TokenTree, text: &str) -> bool {
    token.to_string().replace(' ', "") == text
}

/// Whether a path that starts with this can leave its module.
fn is_anchor(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Ident(name) if name == "crate" || name == "super" || name == "self")
}

/// An item ends with a semicolon, or with its body.
fn after_item(tokens: &[TokenTree]) -> &[TokenTree] {
    let ends_item = |token: &TokenTree| match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        _ => is(token, ";"),
    };
    match tokens.iter().position(ends_item) {
        Some(end) => &tokens[end + 1..],
        None => &[],
    }
}

/// As if the source were in `src/fund/read.rs`.
fn read_in_fund(source: &str) -> Outline {
    Outline::read(source, &["fund".to_owned(), "read".to_owned()])
}

#[track_caller]
fn assert_imports(source: &str, expected: &[&str]) {
    assert_eq!(Vec::from_iter(read_in_fund(source).imports), expected);
}

#[test]
fn plain_grouped_and_nested_imports_are_found() {
    assert_imports("use crate::ui::Page;", &["ui"]);
    assert_imports(
        "use crate::{api, ui::state::{self, Page},};",
        &["api", "ui"],
    );
    assert_imports(
        "use crate::{{api as a}, form::{ui, cli}};",
        &["api", "form"],
    );
    assert_imports("pub(crate) use {std::fmt, crate :: ui};", &["ui"]);
}

#[test]
fn super_counts_only_when_it_reaches_the_root() {
    assert_imports("use super::ui;", &[]);
    assert_imports("use super::super::ui::Page;", &["ui"]);
    assert_imports("use super::{kind, super::{cli, ui}};", &["cli", "ui"]);
    assert_imports("use self::super::super::ui;", &["ui"]);
    assert_imports("mod inner { use super::super::ui; }", &[]);
    assert_imports("mod inner { use super::super::super::ui; }", &["ui"]);
}

#[test]
fn paths_in_code_and_macros_are_found() {
    assert_imports(
        "fn f(x: crate::api::Step) { crate::ui::go(x) }",
        &["api", "ui"],
    );
    assert_imports("fn f() { html! { <super::super::ui::App /> } }", &["ui"]);
    assert_imports("macro_rules! m { () => { $crate::cli::run() } }", &["cli"]);
}

#[test]
fn the_root_cannot_be_taken_whole_or_renamed() {
    assert_imports("use crate::*;", &["*"]);
    assert_imports("use crate as root;", &["*"]);
    assert_imports("use super::super::{self as root};", &["*"]);
}

#[test]
fn comments_strings_and_visibility_import_nothing() {
    assert_imports("/// See [crate::ui].\nfn f() {} // crate::cli", &[]);
    assert_imports("const A: (char, &str) = ('\"', \"crate::ui\");", &[]);
    assert_imports(
        "pub(crate) fn f(self: Rc<Self>) {} pub(super) struct S;",
        &[],
    );
}

#[test]
fn only_the_item_marked_for_tests_is_left_out() {
    assert_imports("#[cfg(test)] use crate::ui; use crate::cli;", &["cli"]);
    assert_imports(
        "#[cfg(test)] mod t { use crate::ui; } use crate::cli;",
        &["cli"],
    );
    assert_imports("#[cfg(not(test))] use crate::ui;", &["ui"]);
}

#[test]
fn modules_in_other_files_are_listed() {
    let outline = read_in_fund("pub mod a; #[cfg(test)] mod tests; mod b { mod c; }");
    let children: Vec<String> = outline
        .children
        .iter()
        .map(|path| path.join("::"))
        .collect();
    assert_eq!(children, ["fund::read::a", "fund::read::b::c"]);
}
