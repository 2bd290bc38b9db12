package org.pilotfree.estimation.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BesselTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 4, 15.9, 16.1, 200, 1e6})
  void matchesItsIntegralForm(double x) {
    GaussIntegrator rule =
        new GaussIntegratorFactory().legendre(80, 0, Math.min(Math.PI, 12 / Math.sqrt(x)));
    double scaled = rule.integrate(t -> Math.exp(x * (Math.cos(t) - 1))) / Math.PI;
    double shortfall =
        rule.integrate(t -> (1 - Math.cos(t)) * Math.exp(x * (Math.cos(t) - 1))) / Math.PI / scaled;
    assertThat(Bessel.logScaledI0(x)).isCloseTo(Math.log(scaled), within(1e-8));
    assertThat(Bessel.shortfall(x) / shortfall).isCloseTo(1, within(1e-6));
  }
}
