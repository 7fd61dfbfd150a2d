// emskit._core: the C interface as Python functions, under the stable ABI. _core.pyi gives their types, and the package
// around it is what people use. Every call that returns a result runs without the GIL.
#define Py_LIMITED_API 0x030A0000
#define PY_SSIZE_T_CLEAN
#include <array>
#include <cstring>
#include <memory>

#include <Python.h>

#include <emskit/emskit.h>

namespace {

constexpr const char* result_name = "emskit.result";
constexpr const char* message_name = "emskit.message";
constexpr const char* reassembler_name = "emskit.reassembler";

/// An owned reference. Null stands for an exception that has been set.
using reference = std::unique_ptr<PyObject, decltype([](PyObject* object) { Py_DecRef(object); })>;

template <class Handle>
Handle* handle_in(PyObject* capsule, const char* name) {
    return static_cast<Handle*>(PyCapsule_GetPointer(capsule, name));
}

/// Converters for "O&".
int to_message(PyObject* capsule, const emskit_message** out) {
    *out = handle_in<emskit_message>(capsule, message_name);
    return *out != nullptr ? 1 : 0;
}

int to_reassembler(PyObject* capsule, emskit_reassembler** out) {
    *out = handle_in<emskit_reassembler>(capsule, reassembler_name);
    return *out != nullptr ? 1 : 0;
}

template <class Make>
PyObject* list_of(std::size_t count, const Make& make) {
    reference list(PyList_New(static_cast<Py_ssize_t>(count)));
    for (std::size_t index = 0; list && index < count; ++index) {
        PyObject* const item = make(index);
        if (item == nullptr) return nullptr;
        PyList_SetItem(list.get(), static_cast<Py_ssize_t>(index), item);
    }
    return list.release();
}

/// A fault may quote input that is not UTF-8.
PyObject* lenient_string(const char* text) {
    return PyUnicode_DecodeUTF8(text, static_cast<Py_ssize_t>(std::strlen(text)), "replace");
}

PyObject* from_fault(const emskit_fault* fault) {
    if (fault == nullptr) Py_RETURN_NONE;
    return Py_BuildValue("NsNiin", lenient_string(emskit_fault_text(fault)), emskit_fault_code(fault),
                         lenient_string(emskit_fault_field(fault)), emskit_fault_offset(fault),
                         emskit_fault_bit_offset(fault), static_cast<Py_ssize_t>(emskit_fault_line(fault)));
}

/// A message's capsule keeps that of its result alive.
PyObject* from_message(const emskit_message* message, PyObject* owner) {
    PyObject* const capsule = PyCapsule_New(const_cast<emskit_message*>(message), message_name, [](PyObject* self) {
        Py_DecRef(static_cast<PyObject*>(PyCapsule_GetContext(self)));
    });
    if (capsule == nullptr) return nullptr;
    Py_IncRef(owner);
    PyCapsule_SetContext(capsule, owner);
    std::size_t size = 0;
    const char* const text = emskit_message_text(message, &size);
    return Py_BuildValue("Nz#N", capsule, text, static_cast<Py_ssize_t>(size),
                         PyBool_FromLong(emskit_message_is_complete(message)));
}

PyObject* from_item(const emskit_result* result, std::size_t index, PyObject* owner) {
    if (const emskit_message* const message = emskit_result_message(result, index)) return from_message(message, owner);
    std::size_t size = 0;
    const std::uint8_t* const octets = emskit_result_octets(result, index, &size);
    return Py_BuildValue("y#s", octets, static_cast<Py_ssize_t>(size), emskit_result_media_type(result, index));
}

/// Makes a call, and gives its error, its warnings and its items.
template <class Call>
PyObject* outcome_of(const Call& call) {
    PyThreadState* const thread = PyEval_SaveThread();
    emskit_result* const result = call();
    PyEval_RestoreThread(thread);

    const reference owner(PyCapsule_New(
        result, result_name, [](PyObject* self) { emskit_result_free(handle_in<emskit_result>(self, result_name)); }));
    if (!owner) {
        emskit_result_free(result);
        return nullptr;
    }
    const reference error(from_fault(emskit_result_error(result)));
    if (!error) return nullptr;
    const reference warnings(list_of(emskit_result_warning_count(result),
                                     [&](std::size_t at) { return from_fault(emskit_result_warning(result, at)); }));
    if (!warnings) return nullptr;
    const reference items(
        list_of(emskit_result_count(result), [&](std::size_t at) { return from_item(result, at, owner.get()); }));
    return items ? PyTuple_Pack(3, error.get(), warnings.get(), items.get()) : nullptr;
}

/// The octets of a `str` or of `bytes`, which the call's arguments keep alive.
struct input {
    const char* data = nullptr;
    Py_ssize_t length = 0;
    bool is_text = false;

    [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(length); }
};

int to_input(PyObject* object, input* out) {
    out->is_text = PyUnicode_Check(object) != 0;
    return PyArg_Parse(object, "s#", &out->data, &out->length);
}

/// Takes the settings and a list of files, and a party to pass to `send`.
template <emskit_result* (*Send)(const emskit_draft*, const char*)>
PyObject* send_draft(PyObject* /*module*/, PyObject* arguments) {
    const char* settings = nullptr;
    PyObject* files = nullptr;
    const char* party = nullptr;
    if (PyArg_ParseTuple(arguments, "sO!s", &settings, &PyList_Type, &files, &party) == 0) return nullptr;
    const std::unique_ptr<emskit_draft, void (*)(emskit_draft*)> draft(emskit_draft_new(nullptr, settings),
                                                                       emskit_draft_free);
    for (Py_ssize_t index = 0; index < PyList_Size(files); ++index) {
        const char* name = nullptr;
        input contents;
        if (PyArg_ParseTuple(PyList_GetItem(files, index), "sO&s", &name, to_input, &contents, &settings) == 0) {
            return nullptr;
        }
        emskit_draft_attach(draft.get(), name, contents.data, contents.size(), settings);
    }
    return outcome_of([&] { return Send(draft.get(), party); });
}

emskit_result* count_draft(const emskit_draft* draft, const char* /*party*/) { return emskit_count(draft); }

PyObject* decode(PyObject* /*module*/, PyObject* arguments) {
    input given;
    const char* settings = nullptr;
    if (PyArg_ParseTuple(arguments, "O&z", to_input, &given, &settings) == 0) return nullptr;
    return outcome_of([&] {
        return given.is_text ? emskit_decode(given.data, given.size(), settings)
                             : emskit_parse(given.data, given.size(), settings);
    });
}

PyObject* inspect(PyObject* /*module*/, PyObject* arguments) {
    input given;
    const char* settings = nullptr;
    if (PyArg_ParseTuple(arguments, "O&z", to_input, &given, &settings) == 0) return nullptr;
    return outcome_of([&] { return emskit_inspect(given.data, given.size(), settings); });
}

PyObject* convert(PyObject* /*module*/, PyObject* arguments) {
    input given;
    const char* from = nullptr;
    const char* to = nullptr;
    const char* settings = nullptr;
    if (PyArg_ParseTuple(arguments, "O&ssz", to_input, &given, &from, &to, &settings) == 0) return nullptr;
    return outcome_of([&] { return emskit_convert(given.data, given.size(), from, to, settings); });
}

PyObject* smpp_read(PyObject* /*module*/, PyObject* argument) {
    input given;
    if (to_input(argument, &given) == 0) return nullptr;
    return outcome_of([&] { return emskit_smpp_read(given.data, given.size()); });
}

PyObject* smpp_write(PyObject* /*module*/, PyObject* arguments) {
    const char* fields = nullptr;
    if (PyArg_ParseTuple(arguments, "s", &fields) == 0) return nullptr;
    return outcome_of([&] { return emskit_smpp_write(fields); });
}

PyObject* message_to_json(PyObject* /*module*/, PyObject* argument) {
    const emskit_message* message = nullptr;
    if (to_message(argument, &message) == 0) return nullptr;
    return outcome_of([&] { return emskit_message_to_json(message); });
}

template <emskit_result* (*Convert)(const emskit_message*, std::size_t)>
PyObject* convert_object(PyObject* /*module*/, PyObject* arguments) {
    const emskit_message* message = nullptr;
    Py_ssize_t index = 0;
    if (PyArg_ParseTuple(arguments, "O&n", to_message, &message, &index) == 0) return nullptr;
    return outcome_of([&] { return Convert(message, static_cast<std::size_t>(index)); });
}

PyObject* open_reassembler(PyObject* /*module*/, PyObject* arguments) {
    const char* store = nullptr;
    const char* settings = nullptr;
    if (PyArg_ParseTuple(arguments, "sz", &store, &settings) == 0) return nullptr;
    emskit_reassembler* inbox = nullptr;
    const reference outcome(outcome_of([&] { return emskit_reassembler_open(store, settings, &inbox); }));
    if (inbox == nullptr) return outcome ? PyTuple_Pack(2, outcome.get(), Py_None) : nullptr;
    const reference capsule(PyCapsule_New(inbox, reassembler_name, [](PyObject* self) {
        emskit_reassembler_free(handle_in<emskit_reassembler>(self, reassembler_name));
    }));
    if (!capsule) emskit_reassembler_free(inbox);
    return outcome && capsule ? PyTuple_Pack(2, outcome.get(), capsule.get()) : nullptr;
}

PyObject* add(PyObject* /*module*/, PyObject* arguments) {
    emskit_reassembler* inbox = nullptr;
    input given;
    const char* settings = nullptr;
    if (PyArg_ParseTuple(arguments, "O&O&z", to_reassembler, &inbox, to_input, &given, &settings) == 0) return nullptr;
    return outcome_of([&] {
        return given.is_text ? emskit_reassembler_add_text(inbox, given.data, given.size(), settings)
                             : emskit_reassembler_add(inbox, given.data, given.size(), settings);
    });
}

template <emskit_result* (*Take)(emskit_reassembler*)>
PyObject* take_messages(PyObject* /*module*/, PyObject* argument) {
    emskit_reassembler* inbox = nullptr;
    if (to_reassembler(argument, &inbox) == 0) return nullptr;
    return outcome_of([&] { return Take(inbox); });
}

PyObject* confirm(PyObject* /*module*/, PyObject* arguments) {
    emskit_reassembler* inbox = nullptr;
    const emskit_message* message = nullptr;
    if (PyArg_ParseTuple(arguments, "O&O&", to_reassembler, &inbox, to_message, &message) == 0) return nullptr;
    return outcome_of([&] { return emskit_reassembler_confirm(inbox, message); });
}

PyObject* version(PyObject* /*module*/, PyObject* /*nothing*/) { return PyUnicode_FromString(emskit_version()); }

auto functions = std::to_array<PyMethodDef>({
    {"version", version, METH_NOARGS, nullptr},
    {"submit", send_draft<emskit_submit>, METH_VARARGS, nullptr},
    {"deliver", send_draft<emskit_deliver>, METH_VARARGS, nullptr},
    {"count", send_draft<count_draft>, METH_VARARGS, nullptr},
    {"decode", decode, METH_VARARGS, nullptr},
    {"inspect", inspect, METH_VARARGS, nullptr},
    {"convert", convert, METH_VARARGS, nullptr},
    {"smpp_read", smpp_read, METH_O, nullptr},
    {"smpp_write", smpp_write, METH_VARARGS, nullptr},
    {"message_to_json", message_to_json, METH_O, nullptr},
    {"object_to_svg", convert_object<emskit_object_to_svg>, METH_VARARGS, nullptr},
    {"object_to_files", convert_object<emskit_object_to_files>, METH_VARARGS, nullptr},
    {"open_reassembler", open_reassembler, METH_VARARGS, nullptr},
    {"add", add, METH_VARARGS, nullptr},
    {"collect", take_messages<emskit_reassembler_collect>, METH_O, nullptr},
    {"drain", take_messages<emskit_reassembler_drain>, METH_O, nullptr},
    {"confirm", confirm, METH_VARARGS, nullptr},
    {},
});

PyModuleDef definition{.m_base = PyModuleDef_HEAD_INIT, .m_name = "emskit._core", .m_methods = functions.data()};

}  // namespace

PyMODINIT_FUNC PyInit__core() { return PyModuleDef_Init(&definition); }
