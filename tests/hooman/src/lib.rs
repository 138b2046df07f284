//! What the tests of Hooman share.
