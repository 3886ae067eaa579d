"""What programs call: systems, plants, and the loading of files."""

from lsdsl.api import warming
from lsdsl.support import first_run

first_run.listeners.add(warming.start)
