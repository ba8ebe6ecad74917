package org.lensj.report;

/** A wrong call: an unknown option, a value that it cannot take, or a missing one. */
public final class UsageException extends BadInputException {
  private static final long serialVersionUID = 1L;

  public UsageException(String message) {
    super(message);
  }
}
