"""Builds tables for the tests, and reads them. All numbers are invented."""

import io

import openpyxl
import pytest

from service.importers.cells import TableError
from service.importers.loads import read_loads
from service.importers.options import TableOptions
from service.importers.uses import USES

ETABS = """TABLE:  Element Forces - Columns
Story,Column,Unique Name,Output Case,Case Type,Step Type,Station,P,V2,V3,T,M2,M3,Element,Elem Station,Location
,,,,,,m,kN,kN,kN,kN-m,kN-m,kN-m,,m,
"""
ETABS_BEAMS = ETABS.replace("Column", "Beam")
SAP2000 = """TABLE:  Element Forces - Frames
Frame,Station,OutputCase,CaseType,P,V2,V3,T,M2,M3,FrameElem,ElemStation
Text,mm,Text,Text,N,N,N,N-mm,N-mm,N-mm,Text,mm
"""
ROBOT = "Member/Node/Case;FX (kN);FY (kN);FZ (kN);MX (kNm);MY (kNm);MZ (kNm)\n"
STAAD = "Beam,L/C,Node,Fx (kN),Fy (kN),Fz (kN),Mx (kNm),My (kNm),Mz (kNm)\n"
RFEM = """Member No.;Node;Location;;Forces [kN];;;Moments [kNm];;;
;No.;x [m];;N;V_y;V_z;M_T;M_y;M_z;Section (Material) | Comment on Member
"""
SAF = (
    "Result on,Member,Member Rib,Result for,Load case,Load combination,Combination key,Section at [m],Index,"
    "N [kN],Vy [kN],Vz [kN],Mx [kNm],My [kNm],Mz [kNm]\n"
)


def _typed(cell):
    try:
        return float(cell)
    except ValueError:
        return cell or None


def workbook(**sheets):
    """From each sheet's comma-separated text."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, text in sheets.items():
        sheet = book.create_sheet(title)
        for line in text.splitlines():
            sheet.append([_typed(cell) for cell in line.split(",")])
    return book


def as_bytes(content):
    if isinstance(content, openpyxl.Workbook):
        content.save(buffer := io.BytesIO())
        return buffer.getvalue()
    return content.encode() if isinstance(content, str) else content


def read(content, operation="verification", symmetric=True, **options):
    return read_loads(as_bytes(content), USES[operation], TableOptions(**options), symmetric=symmetric)


def forces(content, operation="verification", **options):
    """Each load's forces, in the order that the operation takes them."""
    loads = read(content, operation, **options).loads
    return [tuple(value for value in load.values() if isinstance(value, float)) for load in loads]


def refusal(content, operation="verification", **options):
    with pytest.raises(TableError) as raised:
        read(content, operation, **options)
    return str(raised.value)
