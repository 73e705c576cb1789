from typing import final

@final
class Mesher: ...
