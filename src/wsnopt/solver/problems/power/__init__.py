"""konstantinidis2010's deployment and power assignment."""
