//! The exterior of a link with a diagram.

use std::sync::Arc;

use super::seifert::with_meridian;
use crate::algebra::group::{Action, Group};
use crate::algebra::group_ring::Representation;
use crate::algebra::matrix::Matrix;
use crate::error::Result;
use crate::homological::Complex;
use crate::topology::knots::Link;
use crate::topology::space::underlying::{
    Fundamental, LevelSet, Parts, Presentable, SeifertSurface, Underlying,
};
use crate::topology::{Domain, Presented, Space};

#[derive(Debug)]
struct Exterior(Arc<Link>);

impl Space {
    /// With degree 1 on each meridian.
    pub fn of_link(link: impl Into<Arc<Link>>) -> Space {
        Space::new(Exterior(link.into()), &[])
    }
}

impl Underlying for Exterior {
    fn chains(&self, _: &[i64]) -> Complex {
        // In the basis x_0, x_1 − x_0, … of 1-cells, the chains of a meridian split off.
        let spine = self.0.diagram.spine();
        let faces = spine.chains(&Action::trivial(spine.class.len())).differential(2);
        let all: Vec<_> = (0..faces.height()).collect();
        with_meridian(&Complex::two_term(&faces.select(&all[1..], &all[..faces.width()]), 2))
    }

    fn parts(&self) -> Parts<'_> {
        Parts {
            group: Some(self),
            presentation: Some(self),
            cells: None,
            level_set: Some(self),
            bundle: None,
            seifert_surface: Some(self),
            link: Some(&self.0),
            dimension: Some(3),
            twist: None,
        }
    }

    fn spell(&self, _: &[i64]) -> Option<String> {
        Some(self.0.to_string())
    }
}

impl Fundamental for Exterior {
    fn group(&self) -> Result<Arc<Group>> {
        self.0.group()
    }

    fn on_generators(&self, class: &[i64]) -> Result<Vec<i64>> {
        Ok(self.presented(class).class)
    }

    fn twisted_chains(&self, _: &[i64], rho: &Representation) -> Result<Complex> {
        Ok(self.0.diagram.spine().twisted_chains(rho))
    }
}

impl Presentable for Exterior {
    fn presented(&self, _: &[i64]) -> Presented {
        self.0.diagram.wirtinger()
    }
}

impl SeifertSurface for Exterior {
    fn seifert_matrix(&self) -> Result<Matrix> {
        self.0.diagram.seifert_matrix()
    }
}

impl LevelSet for Exterior {
    fn domain(&self, reversed: bool) -> Result<Option<Domain>> {
        Domain::of_seifert_form(&self.seifert_matrix()?, reversed).map(Some)
    }
}
