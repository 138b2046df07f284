//! What the tests of Breccia share.
