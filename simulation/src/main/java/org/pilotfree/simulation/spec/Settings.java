package org.pilotfree.simulation.spec;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;

/** The values of every {@link SettingKey}, and the files that they name. Immutable. */
public final class Settings implements Serializable {
  private static final long serialVersionUID = 1;

  private final EnumMap<SettingKey, List<String>> values;
  private final Inputs inputs;

  private Settings(EnumMap<SettingKey, List<String>> values, Inputs inputs) {
    this.values = values;
    this.inputs = inputs;
  }

  /** The defaults, with paths taken from the working folder. */
  public static Settings defaults() {
    return new Settings(new EnumMap<>(SettingKey.class), new Inputs(Path.of("")));
  }

  /** A copy whose present paths are taken from the given folder. */
  Settings from(Path folder) {
    return new Settings(values, new Inputs(folder));
  }

  /** A copy that reads its files afresh. Other copies may share what they have read. */
  public Settings unread() {
    return new Settings(values, inputs.unread());
  }

  /**
   * A copy with one setting changed. Several texts make a sweep, or else the parts of one value,
   * such as the lengths of blocks. One kind of SNR replaces the other.
   */
  public Settings with(SettingKey setting, String... texts) {
    EnumMap<SettingKey, List<String>> changed = new EnumMap<>(values);
    changed.keySet().removeIf(key -> key.isSnr() && setting.isSnr());
    changed.put(setting, ValueLists.of(setting, texts));
    return new Settings(changed, inputs.overriding(setting));
  }

  /** The same for texts that are never parts of a value, such as those of a repeated option. */
  public Settings withEach(SettingKey setting, List<String> texts) {
    return ValueLists.hasParts(setting)
        ? with(setting, String.join(";", texts))
        : with(setting, texts.toArray(String[]::new));
  }

  public Settings with(OwnParts parts) {
    return new Settings(values, inputs.with(parts));
  }

  public List<String> list(SettingKey setting) {
    return values.getOrDefault(setting, setting.isAxis() ? List.of() : List.of(setting.fallback()));
  }

  /** The kind of SNR that is swept. */
  public SettingKey snr() {
    return values.containsKey(SettingKey.ESN0) ? SettingKey.ESN0 : SettingKey.EBN0;
  }

  /** The {@linkplain SettingKey#options options} that have several values. */
  public List<SettingKey> swept() {
    return SettingKey.options().stream().filter(key -> list(key).size() > 1).toList();
  }

  /** The first value. */
  public String text(SettingKey setting) {
    return list(setting).get(0);
  }

  public long whole(SettingKey setting) {
    return Long.parseLong(text(setting));
  }

  public int integer(SettingKey setting) {
    return Integer.parseInt(text(setting));
  }

  public double real(SettingKey setting) {
    return Double.parseDouble(text(setting));
  }

  public Inputs inputs() {
    return inputs;
  }

  /** Those that bear on one link, each with its first value. */
  public LinkOptions link() {
    return new LinkOptions(this::text, inputs);
  }
}
