"""Code that ships with the integration but does not depend on Home Assistant."""
