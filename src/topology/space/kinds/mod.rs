//! The kinds of space. Each file has one kind, or one family, with its constructors.

mod bundle;
mod chains;
mod link;
mod manifold;
mod presentation;
mod seifert;
mod simplicial;
mod standard;
mod torus;
mod twisted;
