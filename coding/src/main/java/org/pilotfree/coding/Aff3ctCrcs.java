package org.pilotfree.coding;

import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalLong;

/** The CRCs that AFF3CT knows by name. A name starts with the number of check bits. */
final class Aff3ctCrcs {
  /** Each polynomial is in hexadecimal, less its highest term. */
  private static final String TABLE =
      """
      1-PAR=1 4-ITU=3 5-EPC=9 5-ITU=15 5-USB=5
      6-CDMA2000-A=27 6-CDMA2000-B=7 6-DARC=19 6-ITU=3 7-MMC=9 7-MVB=65
      8-AUTOSAR=2F 8-CCITT=7 8-DALLAS=31 8-DARC=39 8-DVB-S2=D5 8-SAE-J1850=1D 8-WCDMA=9B
      10-ATM=233 10-CDMA2000=3D9 11-5G=621 11-FLEXRAY=385 12-CDMA2000=F13 12-TELECOM=80F
      13-BBC=1CF5 14-DARC=805 15-CAN=4599 15-MPT1327=6815
      16-5G=1023 16-ARINC=A02B 16-CCITT=1021 16-CDMA2000=C867 16-CHAKRAVARTY=2F15 16-DECT=589
      16-DNP=3D65 16-IBM=8005 16-OPENSAFETY-A=5935 16-OPENSAFETY-B=755B 16-PROFIBUS=1DCF
      16-T10-DIF=8BB7 17-CAN=1685B 21-CAN=102899
      24-5GA=864CFB 24-5GB=800063 24-5GC=B2B117 24-FLEXRAY=5D6DCB 24-LTEA=864CFB 24-RADIX-64=864CFB
      30-CDMA=2030B9C7 32-AIXM=814141AB 32-CASTAGNOLI=1EDC6F41 32-GZIP=4C11DB7 32-KOOPMAN=32583499
      """;

  private Aff3ctCrcs() {}

  /** The polynomial of a name, in Koopman's notation. */
  static OptionalLong koopman(String name) {
    return Arrays.stream(TABLE.split("\\s+"))
        .filter(entry -> entry.startsWith(name.toUpperCase(Locale.ROOT) + "="))
        .map(entry -> entry.split("-.*="))
        .mapToLong(parts -> (1L << Integer.parseInt(parts[0]) | Long.parseLong(parts[1], 16)) >> 1)
        .findFirst();
  }
}
