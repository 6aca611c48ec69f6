package io.fadecast.config;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the bytes of a user's file into text, whichever way an editor or a logger saved them. */
public final class Decoding {
  private static final int BUFFER_BYTES = 1 << 14;
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private Decoding() {}

  /**
   * A byte-order mark decides, then the given encoding, then the zero bytes of UTF-16. Anything
   * else is UTF-8, in which a byte that does not fit is taken as Windows-1252.
   */
  public static Reader reader(InputStream bytes, @Nullable Charset given) throws IOException {
    InputStream in = new BufferedInputStream(bytes);
    in.mark(4);
    byte[] head = in.readNBytes(4);
    in.reset();
    Charset charset = given;
    for (String name : List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
      byte[] mark = "\uFEFF".getBytes(Charset.forName(name));
      if (head.length >= mark.length && Arrays.equals(Arrays.copyOf(head, mark.length), mark)) {
        in.skipNBytes(mark.length);
        charset = Charset.forName(name);
        break;
      }
    }
    if (charset == null && head.length == 4) {
      if (head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0) {
        charset = StandardCharsets.UTF_16LE;
      } else if (head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0) {
        charset = StandardCharsets.UTF_16BE;
      }
    }
    return charset == null ? new Utf8OrWindows(in) : new InputStreamReader(in, charset);
  }

  /** Whether one of these readers has had to take a byte as Windows-1252. */
  static boolean guessed(Reader reader) {
    return reader instanceof Utf8OrWindows own && own.guessed;
  }

  private static final class Utf8OrWindows extends Reader {
    private final InputStream in;
    private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_BYTES).limit(0);
    private final CharBuffer chars = CharBuffer.allocate(BUFFER_BYTES).limit(0);
    private boolean ended;
    private boolean guessed;

    Utf8OrWindows(InputStream in) {
      this.in = in;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
      while (!chars.hasRemaining()) {
        if (ended) {
          return -1;
        }
        decodeMore();
      }
      int count = Math.min(length, chars.remaining());
      chars.get(target, offset, count);
      return count;
    }

    private void decodeMore() throws IOException {
      bytes.compact();
      int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
      ended = count < 0;
      bytes.position(bytes.position() + Math.max(0, count)).flip();
      chars.clear();
      while (utf8.decode(bytes, chars, ended).isError()) {
        guessed = true;
        chars.put(new String(new byte[] {bytes.get()}, WINDOWS));
      }
      chars.flip();
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
