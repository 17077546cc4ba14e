mod reserve;

pub(crate) use reserve::ReservePage;
