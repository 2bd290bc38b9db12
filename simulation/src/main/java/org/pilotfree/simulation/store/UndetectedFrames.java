package org.pilotfree.simulation.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.pilotfree.io.file.SafeFiles;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.receiver.Packing;
import org.pilotfree.simulation.run.Link;
import org.pilotfree.simulation.run.Point;
import org.pilotfree.simulation.run.PointProgress;
import org.pilotfree.simulation.spec.SettingKey;

/** Draws each point's first undetected errors again, and saves their samples with an index. */
final class UndetectedFrames {
  private UndetectedFrames() {}

  static void write(Path folder, RunRecord run) throws IOException {
    int most = run.settings().integer(SettingKey.SAVE_UNDETECTED);
    if (most == 0) {
      return;
    }
    Path out = folder.resolve("undetected");
    SafeFiles.createFolder(out);
    List<List<Object>> index = new ArrayList<>();
    List<SettingKey> swept = run.settings().swept();
    index.add(
        ResultTables.row(
            List.of(
                "file",
                "position",
                "receiver",
                "ebn0_db",
                "noise_power",
                "frame",
                "sent",
                "code",
                "channel",
                "hex"),
            swept,
            SettingKey::key));
    for (Point point : Point.of(run.settings())) {
      PointProgress reached = run.progress().get(point);
      if (reached == null || reached.total().undetectedFrames.isEmpty()) {
        continue;
      }
      List<Long> frames = reached.total().undetectedFrames.stream().limit(most).toList();
      String name = fileName(run, point);
      Link link = Link.of(point);
      ByteBuffer bytes =
          ByteBuffer.allocate(4 * link.samples().length * frames.size())
              .order(ByteOrder.LITTLE_ENDIAN);
      for (int position = 0; position < frames.size(); position++) {
        long frame = frames.get(position);
        link.run(frame, frame + 1);
        bytes.asFloatBuffer().put(position * link.samples().length, link.samples());
        index.add(
            ResultTables.row(
                List.of(
                    name,
                    position,
                    point.receiver(),
                    reached.parameters().ebn0(),
                    reached.parameters().noisePower(),
                    frame,
                    Numbers.bits(link.message()),
                    point.code(),
                    point.channel(),
                    "0x" + HexFormat.of().formatHex(Packing.pack(link.message()))),
                swept,
                point::value));
      }
      SafeFiles.write(out.resolve(name), bytes.array());
    }
    SafeFiles.write(out.resolve("index.csv"), SafeFiles.csv(index));
  }

  private static String fileName(RunRecord run, Point point) {
    return "code"
        + run.settings().list(SettingKey.CODE).indexOf(point.code())
        + "_channel"
        + run.settings().list(SettingKey.CHANNEL).indexOf(point.channel())
        + run.settings().swept().stream()
            .map(key -> "_" + key.key() + run.settings().list(key).indexOf(point.value(key)))
            .collect(Collectors.joining())
        + "_"
        + point.receiver().replaceAll("[^a-z0-9.@-]", "-")
        + "_"
        + Numbers.format(point.snr(), 12)
        + "dB.cf32";
  }
}
