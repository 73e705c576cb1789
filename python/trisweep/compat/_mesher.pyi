from typing import final

from trisweep._ffi.settings import RELEASERS as RELEASERS

@final
class Mesher: ...
