//! The period of a generator: the least P for which it divides x^P + 1.

use super::register::Register;
use num_integer::Integer as _;

pub(super) fn period(register: Register) -> u64 {
    let x = register.power(1);
    let (mut period, mut power) = (1_u64, x);
    for d in 1..=register.width as u32 {
        // x^(2^d) + x is the product of the irreducible polynomials whose degrees divide d.
        power = register.product(power, power);
        let part = register.common_factor(power ^ x);
        if part.power(period) != part.one() {
            period = period.lcm(&order(part, d));
        }
    }
    // A repeated factor multiplies it by a power of 2.
    while register.power(period) != register.one() {
        period *= 2;
    }
    period
}

/// The order of x, which is known to divide 2^d − 1.
fn order(register: Register, d: u32) -> u64 {
    let mut order = u64::MAX >> (64 - d);
    for prime in mersenne_primes(d) {
        while order.is_multiple_of(prime) && register.power(order / prime) == register.one() {
            order /= prime;
        }
    }
    order
}

/// The primes of 2^d − 1. One that first divides 2^e − 1 is 1 modulo e, which makes trial division short.
fn mersenne_primes(d: u32) -> Vec<u64> {
    let mut primes: Vec<u64> = Vec::new();
    for e in (2..=d).filter(|&e| d.is_multiple_of(e)) {
        let without = |mut number: u64, prime: u64| {
            while number.is_multiple_of(prime) {
                number /= prime;
            }
            number
        };
        let mut rest = primes.iter().copied().fold(u64::MAX >> (64 - e), without);
        let step = u64::from(e).lcm(&2);
        let mut trial = 1 + step;
        while rest > 1 {
            if trial.saturating_mul(trial) > rest {
                trial = rest;
            }
            if rest.is_multiple_of(trial) {
                primes.push(trial);
                rest = without(rest, trial);
            }
            trial += step;
        }
    }
    primes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::polynomial::Polynomial;

    #[test]
    fn it_is_the_first_return_of_the_register() {
        for generator in (3..1 << 11).step_by(2) {
            let register = Register::new(&Polynomial::from_limbs(vec![generator])).unwrap();
            let first_return = register.syndromes(1 << 10)[1..].iter().position(|&syndrome| syndrome == 1).unwrap() + 1;
            assert_eq!(period(register), first_return as u64, "{generator:#x}");
        }
    }

    #[test]
    fn it_reaches_the_widest_register() {
        let of = |exponents: &[usize]| {
            period(Register::new(&Polynomial::from_exponents(exponents.iter().copied())).unwrap())
        };
        assert_eq!([of(&[64, 4, 3, 1, 0]), of(&[64, 0]), of(&[61, 5, 2, 1, 0])], [u64::MAX, 64, (1 << 61) - 1]);
    }
}
