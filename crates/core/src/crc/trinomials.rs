//! Rules out words of weight 3 at every length, where a search would have to run through the whole period.

use super::register::Register;

/// The longest period of a factor that is tried.
const LONGEST: u64 = 1 << 14;

/// Whether a factor of the generator divides no trinomial, as x⁴ + x³ + x² + x + 1 does not. Modulo a factor of
/// x^m + 1 only the exponents modulo m matter, so those are all tried.
pub(super) fn has_no_trinomial(register: Register, period: u64) -> bool {
    (1..=LONGEST).filter(|&m| period.is_multiple_of(m)).any(|m| {
        let factor = register.common_factor(register.power(m) ^ register.one());
        let mut syndromes = factor.syndromes(m as usize);
        syndromes.sort_unstable();
        syndromes.iter().all(|syndrome| syndromes.binary_search(&(syndrome ^ factor.one())).is_err())
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::polynomial::Polynomial;

    #[test]
    fn it_agrees_with_trying_all_trinomials() {
        for generator in (3..1 << 9).step_by(2) {
            let register = Register::new(&Polynomial::from_limbs(vec![generator])).unwrap();
            let period = crate::crc::period::period(register);
            let syndromes = register.syndromes(period as usize);
            let has_one = syndromes.iter().any(|a| syndromes.iter().any(|b| a ^ b == 1));
            assert_eq!(has_no_trinomial(register, period), !has_one, "{generator:#x}");
        }
    }
}
