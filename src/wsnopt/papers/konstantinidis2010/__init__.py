"""Tables 1 to 11 and Figures 1 to 6 of konstantinidis2010."""

from wsnopt.papers.konstantinidis2010.figures import *  # noqa: F403
from wsnopt.papers.konstantinidis2010.tables import *  # noqa: F403
