package io.dualflow.jmh.harness.fork;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.net.InetAddress;
import java.net.Socket;

/** Carries this package's records between two JVMs, over loopback. */
public final class Channel implements Closeable {
  private static final ObjectInputFilter OUR_RECORDS =
      ObjectInputFilter.Config.createFilter(
          "maxdepth=12;" + Channel.class.getPackageName() + ".*;java.lang.*;java.util.*;!*");

  private final Socket socket;
  private final ObjectOutputStream out;
  private final ObjectInputStream in;

  public Channel(Socket socket) throws IOException {
    this.socket = socket;
    socket.setTcpNoDelay(true);
    out = new ObjectOutputStream(new BufferedOutputStream(socket.getOutputStream()));
    out.flush();
    in = new ObjectInputStream(new BufferedInputStream(socket.getInputStream()));
    in.setObjectInputFilter(OUR_RECORDS);
  }

  static Channel to(int port) throws IOException {
    return new Channel(new Socket(InetAddress.getLoopbackAddress(), port));
  }

  public synchronized void send(Serializable message) throws IOException {
    out.writeObject(message);
    out.flush();
  }

  public <T> T receive(Class<T> type) throws IOException {
    try {
      return type.cast(in.readObject());
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
