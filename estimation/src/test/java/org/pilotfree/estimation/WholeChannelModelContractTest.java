package org.pilotfree.estimation;

import java.util.List;
import org.junit.jupiter.api.Tag;

/** The same contract, for every kind with every modulation. */
@Tag("full")
class WholeChannelModelContractTest extends ChannelModelContractTest {
  @Override
  List<Case> cases() {
    return everyCase();
  }
}
