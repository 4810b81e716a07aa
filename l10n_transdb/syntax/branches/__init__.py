"""Messages that choose among wordings at run time: ICU MessageFormat, and the choices of Java."""
