"""Real models, chosen because they are small and often wrong: nothing of that may reach a catalog as shippable."""

import json
import shutil
import socket
import subprocess
import time
from contextlib import suppress

import httpx
import pytest

from l10n_transdb import OutsideEngine, Translator

pytestmark = pytest.mark.slow
MESSAGES = [
    "Delete the selected file",
    "The file could not be saved because the disk is full.",
    "Delete <b>all</b> files in %s",
    "Do not show this message again",
    {"msgid": "%d new message", "msgid_plural": "%d new messages", "msgstr_plural": {0: "", 1: ""}},
]


def assert_nothing_is_broken(project):
    findings = json.loads(project.run("--format", "json", command="check").stdout)["findings"]
    assert [finding for finding in findings if finding["severity"] != "info"] == []
    assert all(entry.msgstr or all(entry.msgstr_plural.values()) for entry in project.entries)
    assert all(tag in project.entries[2].msgstr for tag in ("<b>", "</b>", "%s"))


def test_t5_through_ctranslate2(project):
    pytest.importorskip("ctranslate2")
    project.write(*MESSAGES)
    project.run("--engine", "local", "--engine-model", "google-t5/t5-small", "--accept-above", "0.9")
    assert_nothing_is_broken(project)
    assert project.origins[1] == "local" and "nicht" in project.entries[1].msgstr


def test_a_model_says_which_languages_it_lacks(project):
    pytest.importorskip("ctranslate2")
    project.write("Open the file", language="fi")
    said = project.run("--engine", "local", "--engine-model", "google-t5/t5-small", status=2).stderr
    assert "does not translate from en into fi" in said


@pytest.mark.parametrize("family", ["Marian", "M2M100"])
def test_the_other_families_convert_and_run(project, family):
    pytest.importorskip("ctranslate2")
    folder = untrained_model(project.folder / family, family)
    translation = Translator("de", engine=OutsideEngine("local", model=str(folder))).translate("Open the file")
    assert (translation.origin, translation.notes[0][:21]) == ("cluster", "not taken from local:")


def untrained_model(folder, family):
    import sentencepiece
    import torch
    import transformers

    folder.mkdir()
    texts = iter(["Open the file", "Die Datei öffnen"] * 20)
    sentencepiece.SentencePieceTrainer.train(sentence_iterator=texts, model_prefix=folder / "sp", model_type="char")
    pieces = sentencepiece.SentencePieceProcessor(str(folder / "sp.model"))
    words = [pieces.id_to_piece(number) for number in range(3, len(pieces))]
    special = ["</s>", "<unk>"] if family == "Marian" else ["<s>", "<pad>", "</s>", "<unk>"]
    vocabulary = {word: number for number, word in enumerate([*special, *words, *["<pad>"] * (family == "Marian")])}
    (folder / "vocab.json").write_text(json.dumps(vocabulary))
    model, table = str(folder / "sp.model"), str(folder / "vocab.json")
    sizes = {f"{side}_{name}": 2 for side in ("encoder", "decoder") for name in ("layers", "attention_heads")}
    sizes |= {"d_model": 16, "encoder_ffn_dim": 16, "decoder_ffn_dim": 16}
    if family == "Marian":
        tokenizer, pad = transformers.MarianTokenizer(model, model, table), vocabulary["<pad>"]
        config = transformers.MarianConfig(vocab_size=pad + 1, pad_token_id=pad, decoder_start_token_id=pad, **sizes)
    else:
        languages = list(transformers.M2M100Tokenizer(table, model).lang_token_to_id)
        tokenizer = transformers.M2M100Tokenizer(table, model, additional_special_tokens=languages)
        config = transformers.M2M100Config(vocab_size=len(vocabulary) + 108, **sizes)
    torch.manual_seed(1)
    tokenizer.save_pretrained(folder)
    transformers.AutoModelForSeq2SeqLM.from_config(config).save_pretrained(folder)
    return folder


def write_gguf(name, path):
    """A Llama-shaped hub model, in llama.cpp's format."""
    gguf, transformers = pytest.importorskip("gguf"), pytest.importorskip("transformers")
    model = transformers.AutoModelForCausalLM.from_pretrained(name)
    tokenizer, config = transformers.AutoTokenizer.from_pretrained(name), model.config
    writer = gguf.GGUFWriter(path, "llama")
    writer.add_context_length(config.max_position_embeddings)
    writer.add_embedding_length(config.hidden_size)
    writer.add_block_count(config.num_hidden_layers)
    writer.add_feed_forward_length(config.intermediate_size)
    writer.add_head_count(config.num_attention_heads)
    writer.add_head_count_kv(config.num_key_value_heads)
    writer.add_layer_norm_rms_eps(config.rms_norm_eps)
    writer.add_rope_freq_base(config.rope_parameters["rope_theta"])
    tokens = tokenizer.convert_ids_to_tokens(list(range(config.vocab_size)))
    kinds = [
        gguf.TokenType.CONTROL if token in tokenizer.get_added_vocab() else gguf.TokenType.NORMAL for token in tokens
    ]
    merges = json.loads(tokenizer.backend_tokenizer.to_str())["model"]["merges"]
    writer.add_tokenizer_model("gpt2")
    writer.add_tokenizer_pre("smollm")
    writer.add_token_list(tokens)
    writer.add_token_types(kinds)
    writer.add_token_merges([merge if isinstance(merge, str) else " ".join(merge) for merge in merges])
    writer.add_bos_token_id(tokenizer.bos_token_id)
    writer.add_eos_token_id(tokenizer.eos_token_id)
    writer.add_chat_template(tokenizer.chat_template)
    names = gguf.get_tensor_name_map(gguf.MODEL_ARCH.LLAMA, config.num_hidden_layers)
    for key, tensor in model.named_parameters():
        weights = tensor.detach().float().numpy()
        # llama.cpp rotates neighbouring pairs of a head, where the hub's layout has two halves.
        if heads := {"q_proj": config.num_attention_heads, "k_proj": config.num_key_value_heads}.get(
            key.split(".")[-2]
        ):
            weights = weights.reshape(heads, 2, -1, weights.shape[1]).swapaxes(1, 2).reshape(weights.shape)
        writer.add_tensor(
            names.get_name(key, try_suffixes=[".weight"]), weights.astype("f2" if weights.ndim > 1 else "f4")
        )
    writer.write_header_to_file()
    writer.write_kv_data_to_file()
    writer.write_tensors_to_file()
    writer.close()


@pytest.fixture
def llama_server(tmp_path):
    if not shutil.which("llama-server"):
        pytest.skip("llama.cpp is not installed")
    write_gguf("HuggingFaceTB/SmolLM2-135M-Instruct", tmp_path / "model.gguf")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = ["llama-server", "-m", tmp_path / "model.gguf", "--host", "127.0.0.1", "--port", str(port)]
    with subprocess.Popen([*command, "-c", "1024", "-np", "1", "-n", "80", "-t", "1", "--log-disable"]) as server:
        try:
            for _ in range(120):
                with suppress(httpx.HTTPError):
                    if httpx.get(f"http://127.0.0.1:{port}/health", trust_env=False).is_success:
                        break
                time.sleep(0.5)
            yield f"http://127.0.0.1:{port}"
        finally:
            server.kill()


def test_a_small_language_model_through_llama_server(project, llama_server):
    project.write(*MESSAGES)
    project.run("--engine", "openai", "--engine-url", llama_server, "--accept-above", "0.9")
    assert_nothing_is_broken(project)
    assert any("not taken from openai" in project.notes(place) for place in range(len(MESSAGES)))
    assert all(
        entry.fuzzy for entry, origin in zip(project.entries, project.origins, strict=True) if origin == "openai"
    )
