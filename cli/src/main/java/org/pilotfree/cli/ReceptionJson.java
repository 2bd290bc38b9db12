package org.pilotfree.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.pilotfree.receiver.Gain;
import org.pilotfree.receiver.Reception;

/** The fields that {@code receive} prints for frames and bursts alike. */
final class ReceptionJson {
  private ReceptionJson() {}

  /**
   * Starts an object, which {@link Terminal#endLine} finishes. An SNR that is not finite is left
   * out.
   */
  static void start(long number, Reception reception, double snrDb, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    json.writeNumberField("frame", number);
    json.writeBooleanField("accepted", reception.accepted());
    MessageFields.write(reception.message(), json);
    json.writeNumberField("error_probability", reception.errorProbability());
    json.writeArrayFieldStart("gain");
    for (Gain gain : reception.gains()) {
      json.writeArray(new double[] {gain.re(), gain.im()}, 0, 2);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("gain_variance");
    for (Gain gain : reception.gains()) {
      json.writeNumber(gain.variance());
    }
    json.writeEndArray();
    json.writeNumberField("noise_power", reception.noisePower());
    if (reception.offset().isPresent()) {
      json.writeNumberField("offset", reception.offset().getAsDouble());
    }
    if (Double.isFinite(snrDb)) {
      json.writeNumberField("snr_db", snrDb);
    }
    json.writeNumberField("lists", reception.lists());
    json.writeNumberField("work", reception.work());
    if (reception.reason().isPresent()) {
      json.writeStringField("reason", reception.reason().get());
    }
  }
}
