// @ts-check
// Rebuilds a texture as it stood after any step. timeline.h describes the format.

const CACHED_BLOCK_BYTES = 128 << 20;

class Timeline {
  /** @param {FrameData} frame @param {Texture} texture */
  constructor(frame, texture) {
    this.frame = frame;
    this.texture = texture;
    this.width = Math.ceil(texture.width / texture.stride);
    this.height = Math.ceil(texture.height / texture.stride);
    this.pixelBytes = texture.channels * (texture.floats ? 4 : 1);
    this.bytes = new Uint8Array(this.width * this.height * this.pixelBytes);
    /** @type {Uint8Array | Float32Array} */
    this.values = texture.floats ? new Float32Array(this.bytes.buffer) : this.bytes;
    this.patches = texture.blocks.flatMap((block) => {
      let end = 0;
      return block.patches.map(([step, x, y, width, height, changed]) => {
        const offset = end;
        end += width * height + changed * this.pixelBytes;
        return { block, offset, step, x, y, width, height, changed };
      });
    });
    this.applied = 0; // `bytes` is the result of this many patches
    /** @type {Map<Block, Uint8Array>} */
    this.cache = new Map();
    this.cachedBytes = 0;
  }

  /** @param {Block} block */
  async inflated(block) {
    let data = this.cache.get(block);
    if (!data) {
      data = new Uint8Array(await inflate(this.frame.blocks[block.line]).arrayBuffer());
      if (this.cachedBytes > CACHED_BLOCK_BYTES) {
        this.cache.clear();
        this.cachedBytes = 0;
      }
      this.cache.set(block, data);
      this.cachedBytes += data.length;
    }
    return data;
  }

  /** What the step changed, if anything. @param {number} step */
  patchOf(step) {
    return this.patches.find((patch) => patch.step === step);
  }

  /** One seek must end before the next begins. @param {number} step */
  async seek(step) {
    const count = this.patches.findLastIndex((patch) => patch.step <= step) + 1;
    const key = this.patches.findLastIndex((patch) => patch.step <= step && patch.block.key);
    if (count < this.applied || key > this.applied) {
      this.bytes.fill(0);
      this.applied = Math.max(key, 0);
    }
    for (; this.applied < count; this.applied++) {
      const patch = this.patches[this.applied];
      this.apply(patch, await this.inflated(patch.block));
    }
  }

  /** @param {Timeline["patches"][number]} patch @param {Uint8Array} data */
  apply({ offset, x: left, y: top, width, height, changed }, data) {
    const { bytes, pixelBytes } = this;
    const rowBytes = this.width * pixelBytes;
    let mask = offset;
    let plane = offset + width * height;
    for (let y = top; y < top + height; y++) {
      for (let x = left; x < left + width; x++) {
        if (!data[mask++]) continue;
        for (let i = 0, at = y * rowBytes + x * pixelBytes; i < pixelBytes; i++, at++) {
          let prediction = x > 0 ? bytes[at - pixelBytes] : 0;
          if (y > 0) prediction += bytes[at - rowBytes] - (x > 0 ? bytes[at - rowBytes - pixelBytes] : 0);
          bytes[at] = prediction + data[plane + i * changed];
        }
        plane++;
      }
    }
  }

  /** The steps that changed a kept pixel, in order. @param {number} x @param {number} y */
  async stepsChanging(x, y) {
    const steps = [];
    for (const patch of this.patches) {
      const [column, row] = [x - patch.x, y - patch.y];
      const inside = column >= 0 && column < patch.width && row >= 0 && row < patch.height;
      if (inside && !patch.block.key) {
        const data = await this.inflated(patch.block);
        if (data[patch.offset + row * patch.width + column]) steps.push(patch.step);
      }
    }
    return steps;
  }

  /** The channels of a kept pixel. @param {number} x @param {number} y */
  pixel(x, y) {
    const start = (y * this.width + x) * this.texture.channels;
    return [...this.values.subarray(start, start + this.texture.channels)];
  }
}
