//! Breccia: outlines, indexed by fractum.
