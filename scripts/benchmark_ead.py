"""Times `ontoproof import ead` on made-up finding aids of growing size.

python scripts/benchmark_ead.py [COMPONENTS...]
"""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

FILES_IN_A_SERIES = 499


def write_finding_aid(path, components):
    """Series of files, each with a code, title, date, extent, container, note and index term."""
    with path.open("w", encoding="utf-8") as file:
        file.write(
            "<ead><eadheader><eadid>benchmark</eadid></eadheader>\n"
            '<archdesc level="fonds"><did><unittitle>Made-up papers</unittitle></did><dsc>\n'
        )
        for first in range(0, components, FILES_IN_A_SERIES + 1):
            file.write(f'<c level="series"><did><unittitle>Series {first}</unittitle></did>\n')
            for number in range(first + 1, min(first + FILES_IN_A_SERIES + 1, components)):
                year = 1850 + number % 140
                file.write(
                    f'<c level="file"><did><unitid>MS {number}</unitid><unittitle>Letters {number}</unittitle>'
                    f"<unitdate>{year}-{year + number % 11}</unitdate><physdesc>{number % 90 + 2} leaves</physdesc>"
                    f'<container type="box">{number // 20 + 1}</container></did>'
                    f"<scopecontent><p>About matter {number}.</p></scopecontent>"
                    f"<controlaccess><persname>Correspondent {number // 10}</persname></controlaccess></c>\n"
                )
            file.write("</c>\n")
        file.write("</dsc></archdesc></ead>\n")


def measure(source, output):
    """Processor seconds and peak megabytes."""
    process = subprocess.Popen([sys.executable, "-m", "ontoproof", "import", "ead", source, "-o", output, "--force"])
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit("the import failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1024**2 if sys.platform == "darwin" else 1024)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("components", type=int, nargs="*", default=[10_000, 100_000])
    sizes = parser.parse_args().components
    with tempfile.TemporaryDirectory() as folder:
        source, output = Path(folder, "aid.xml"), Path(folder, "aid.ttl")
        first = None
        for components in sizes:
            write_finding_aid(source, components)
            seconds, megabytes = measure(source, output)
            first = first or seconds
            print(
                f"{components:,} components: {seconds:.1f} s of processor time ({seconds / first:.1f} times the "
                f"first), {megabytes:.0f} MB at peak, {source.stat().st_size / 1e6:.0f} MB of XML, "
                f"{output.stat().st_size / 1e6:.0f} MB of Turtle"
            )


if __name__ == "__main__":
    main()
