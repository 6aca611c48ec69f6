package io.fadecast.mitigation;

import io.fadecast.station.Modcod;
import java.util.List;

/** The MODCODs of DVB-S2: ETSI EN 302 307-1, table 13 (normal frames, no pilots, ideal channel). */
final class DvbS2 {
  static final List<Modcod> MODCODS =
      List.of(
          new Modcod("QPSK 1/4", -2.35, 0.490243),
          new Modcod("QPSK 1/3", -1.24, 0.656448),
          new Modcod("QPSK 2/5", -0.30, 0.789412),
          new Modcod("QPSK 1/2", 1.00, 0.988858),
          new Modcod("QPSK 3/5", 2.23, 1.188304),
          new Modcod("QPSK 2/3", 3.10, 1.322253),
          new Modcod("QPSK 3/4", 4.03, 1.487473),
          new Modcod("QPSK 4/5", 4.68, 1.587196),
          new Modcod("QPSK 5/6", 5.18, 1.654663),
          new Modcod("QPSK 8/9", 6.20, 1.766451),
          new Modcod("QPSK 9/10", 6.42, 1.788612),
          new Modcod("8PSK 3/5", 5.50, 1.779991),
          new Modcod("8PSK 2/3", 6.62, 1.980636),
          new Modcod("8PSK 3/4", 7.91, 2.228124),
          new Modcod("8PSK 5/6", 9.35, 2.478562),
          new Modcod("8PSK 8/9", 10.69, 2.646012),
          new Modcod("8PSK 9/10", 10.98, 2.679207),
          new Modcod("16APSK 2/3", 8.97, 2.637201),
          new Modcod("16APSK 3/4", 10.21, 2.966728),
          new Modcod("16APSK 4/5", 11.03, 3.165623),
          new Modcod("16APSK 5/6", 11.61, 3.300184),
          new Modcod("16APSK 8/9", 12.89, 3.523143),
          new Modcod("16APSK 9/10", 13.13, 3.567342),
          new Modcod("32APSK 3/4", 12.73, 3.703295),
          new Modcod("32APSK 4/5", 13.64, 3.951571),
          new Modcod("32APSK 5/6", 14.28, 4.119540),
          new Modcod("32APSK 8/9", 15.69, 4.397854),
          new Modcod("32APSK 9/10", 16.05, 4.453027));

  private DvbS2() {}
}
