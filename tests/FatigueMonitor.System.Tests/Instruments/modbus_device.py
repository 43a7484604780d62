"""A strain transmitter played by pymodbus: device 7 on the port given as the argument.

Registers 10 to 25 hold one load as int32 and as float32, each in the four word orders. The load takes the next of LOADS at each
read, and then the device answers every read with an exception.
"""
import asyncio
import sys

from pymodbus.constants import Endian
from pymodbus.datastore import ModbusServerContext, ModbusSlaveContext
from pymodbus.payload import BinaryPayloadBuilder
from pymodbus.server.async_io import ModbusSerialServer

LOADS = [-70001, 100003, -130005, 150007, -110009]
# ABCD, CDAB, BADC and DCBA, as (byte order, word order).
ORDERS = [(Endian.Big, Endian.Big), (Endian.Big, Endian.Little), (Endian.Little, Endian.Big), (Endian.Little, Endian.Little)]


class Transmitter(ModbusSlaveContext):
    def validate(self, function, address, count=1):
        return (function, address, count) == (3, 10, 16) and len(LOADS) > 0

    def getValues(self, function, address, count=1):
        load, registers = LOADS.pop(0), []
        for byte_order, word_order in ORDERS:
            builder = BinaryPayloadBuilder(byteorder=byte_order, wordorder=word_order)
            builder.add_32bit_int(load)
            builder.add_32bit_float(load)
            registers += builder.to_registers()
        return registers


async def serve():
    server = ModbusSerialServer(ModbusServerContext({7: Transmitter()}, single=False), port=sys.argv[1], baudrate=19200, ignore_missing_slaves=True)
    await server.start()
    print("ready", flush=True)
    await server.serve_forever()


asyncio.run(serve())
