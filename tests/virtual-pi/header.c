// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * A Raspberry Pi pin header with no silicon behind it.
 *
 * It registers an I2C adapter, SPI controllers, a GPIO chip and a PWM chip, so
 * programs reach it through the kernel's own i2c-dev, spidev, GPIO and PWM code.
 * Whatever would go on a wire goes to the process that holds /dev/header, and the
 * caller waits for its reply. header.py is that process's side. A pulse train is too
 * fast for that, so a timer makes its interrupts.
 */
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/irq.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/platform_device.h>
#include <linux/poll.h>
#include <linux/pwm.h>
#include <linux/spi/spi.h>

#define MAX_DATA 8192
#define LINES 28

enum { I2C_WRITE, I2C_READ, SPI_SELECT, SPI_SHIFT, PIN_DRIVE, PIN_RELEASE, PIN_READ, PWM_SET, PIN_PULL };

static struct { u64 at_ns; u32 kind, index, a, b, c, len; u8 data[MAX_DATA]; } request;
static struct { s32 status; u8 data[MAX_DATA]; } reply;
static DEFINE_MUTEX(wire);
static DECLARE_WAIT_QUEUE_HEAD(changed);
static bool attached, asked, answered;

/* Hand one event to the board. Returns its status, or -ENODEV with no board. */
static int ask(u32 kind, u32 index, u32 a, u32 b, u32 c, const void *out, void *in, u32 len)
{
	u64 at_ns = ktime_get_ns();
	int status = -ENODEV;

	if (len > MAX_DATA)
		return -EMSGSIZE;
	mutex_lock(&wire);
	request.at_ns = at_ns, request.kind = kind, request.index = index, request.len = len;
	request.a = a, request.b = b, request.c = c;
	out ? memcpy(request.data, out, len) : memset(request.data, 0, len);
	answered = false;
	smp_store_release(&asked, true);
	wake_up_all(&changed);
	wait_event_timeout(changed, smp_load_acquire(&answered) || !attached, 30 * HZ);
	asked = false;
	if (answered) {
		status = reply.status;
		if (in)
			memcpy(in, reply.data, len);
	}
	mutex_unlock(&wire);
	return status;
}

static int board_open(struct inode *inode, struct file *file)
{
	return xchg(&attached, true) ? -EBUSY : 0;
}

static int board_release(struct inode *inode, struct file *file)
{
	attached = false;
	wake_up_all(&changed);
	return 0;
}

static __poll_t board_poll(struct file *file, poll_table *table)
{
	poll_wait(file, &changed, table);
	return smp_load_acquire(&asked) ? EPOLLIN : 0;
}

static ssize_t board_read(struct file *file, char __user *to, size_t size, loff_t *at)
{
	if (wait_event_interruptible(changed, smp_load_acquire(&asked)))
		return -ERESTARTSYS;
	asked = false;
	size = min(size, offsetof(typeof(request), data) + request.len);
	return copy_to_user(to, &request, size) ? -EFAULT : size;
}

static ssize_t board_write(struct file *file, const char __user *from, size_t size, loff_t *at)
{
	if (size > sizeof(reply) || copy_from_user(&reply, from, size))
		return -EINVAL;
	smp_store_release(&answered, true);
	wake_up_all(&changed);
	return size;
}

static const struct file_operations board_ops = {
	.owner = THIS_MODULE, .open = board_open, .release = board_release,
	.poll = board_poll, .read = board_read, .write = board_write,
};
static struct miscdevice board = { MISC_DYNAMIC_MINOR, "header", &board_ops };

static int i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	for (int i = 0; i < count; i++) {
		struct i2c_msg *m = &messages[i];
		int status = m->flags & I2C_M_RD
			? ask(I2C_READ, m->addr, 0, 0, 0, NULL, m->buf, m->len)
			: ask(I2C_WRITE, m->addr, 0, 0, 0, m->buf, NULL, m->len);

		if (status < 0)
			return status == -ENODEV ? -EREMOTEIO : status;
	}
	return count;
}

static u32 i2c_abilities(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm i2c_ops = { .master_xfer = i2c_xfer, .functionality = i2c_abilities };
static struct i2c_adapter i2c = { .owner = THIS_MODULE, .algo = &i2c_ops, .nr = 1, .name = "bcm2835 (i2c@7e804000)" };

static void spi_select(struct spi_device *device, bool high)
{
	ask(SPI_SELECT, spi_get_chipselect(device, 0), high, 0, device->controller->bus_num, NULL, NULL, 0);
}

static int spi_shift(struct spi_controller *host, struct spi_device *device, struct spi_transfer *t)
{
	int status = ask(SPI_SHIFT, spi_get_chipselect(device, 0), device->mode & SPI_MODE_X_MASK,
			 t->speed_hz, host->bus_num, t->tx_buf, t->rx_buf, t->len);

	return status == -ENODEV ? 0 : status;
}

static DECLARE_BITMAP(outputs, LINES);
static DECLARE_BITMAP(levels, LINES);

static void pin_set(struct gpio_chip *chip, unsigned int line, int level)
{
	assign_bit(line, levels, level);
	ask(PIN_DRIVE, line, !!level, 0, 0, NULL, NULL, 0);
}

static int pin_get(struct gpio_chip *chip, unsigned int line)
{
	return test_bit(line, outputs) ? test_bit(line, levels) : ask(PIN_READ, line, 0, 0, 0, NULL, NULL, 0) > 0;
}

static int pin_output(struct gpio_chip *chip, unsigned int line, int level)
{
	set_bit(line, outputs);
	pin_set(chip, line, level);
	return 0;
}

static int pin_input(struct gpio_chip *chip, unsigned int line)
{
	if (test_and_clear_bit(line, outputs))
		ask(PIN_RELEASE, line, 0, 0, 0, NULL, NULL, 0);
	return 0;
}

static int pin_direction(struct gpio_chip *chip, unsigned int line)
{
	return test_bit(line, outputs) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int pin_config(struct gpio_chip *chip, unsigned int line, unsigned long config)
{
	enum pin_config_param what = pinconf_to_config_param(config);
	bool up = what == PIN_CONFIG_BIAS_PULL_UP, down = what == PIN_CONFIG_BIAS_PULL_DOWN;

	if (!up && !down && what != PIN_CONFIG_BIAS_DISABLE)
		return -ENOTSUPP;
	ask(PIN_PULL, line, up, down, 0, NULL, NULL, 0);
	return 0;
}

static int first_irq;
module_param(first_irq, int, 0444);
static struct { struct hrtimer timer; u32 line, period_ns; } pulses;

static int pin_irq(struct gpio_chip *chip, unsigned int line)
{
	return first_irq + line;
}

static enum hrtimer_restart pulse(struct hrtimer *timer)
{
	generic_handle_irq(first_irq + pulses.line);
	hrtimer_forward_now(timer, pulses.period_ns);
	return HRTIMER_RESTART;
}

/* Takes "LINE PERIOD_NS". Pulses come at each multiple of the period, and 0 stops them. */
static int set_pulses(const char *text, const struct kernel_param *parameter)
{
	u32 line, period_ns;

	if (sscanf(text, "%u %u", &line, &period_ns) != 2 || line >= LINES)
		return -EINVAL;
	hrtimer_cancel(&pulses.timer);
	pulses.line = line, pulses.period_ns = period_ns;
	if (period_ns)
		hrtimer_start(&pulses.timer, roundup(ktime_get_ns(), period_ns), HRTIMER_MODE_ABS_HARD);
	return 0;
}

static const struct kernel_param_ops pulses_ops = { .set = set_pulses };
module_param_cb(pulses, &pulses_ops, NULL, 0200);

/* Takes "LINE". The kernel then reads the line, to learn which way it went. */
static int set_edge(const char *text, const struct kernel_param *parameter)
{
	u32 line;

	if (kstrtou32(text, 10, &line) || line >= LINES)
		return -EINVAL;
	return generic_handle_irq_safe(first_irq + line);
}

static const struct kernel_param_ops edge_ops = { .set = set_edge };
module_param_cb(edge, &edge_ops, NULL, 0200);

static int add_interrupts(void)
{
	first_irq = irq_alloc_descs(-1, 0, LINES, NUMA_NO_NODE);
	if (first_irq < 0)
		return first_irq;
	for (int line = 0; line < LINES; line++) {
		irq_set_chip_and_handler(first_irq + line, &dummy_irq_chip, handle_simple_irq);
		irq_clear_status_flags(first_irq + line, IRQ_NOREQUEST);
	}
	hrtimer_init(&pulses.timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
	pulses.timer.function = pulse;
	return 0;
}

static const char *names[LINES];
/* Registered first, so that the header is not gpiochip0, as on some Pi kernels. */
static struct gpio_chip expander = { .label = "raspberrypi-exp-gpio", .base = -1, .ngpio = 8, .owner = THIS_MODULE };
/* With no .free, an output keeps its level when its holder exits, as on Pi kernels. */
static struct gpio_chip pins = {
	.label = "pinctrl-bcm2711", .base = -1, .ngpio = LINES, .names = names, .can_sleep = true,
	.owner = THIS_MODULE, .get = pin_get, .set = pin_set, .get_direction = pin_direction,
	.direction_input = pin_input, .direction_output = pin_output, .to_irq = pin_irq,
	.set_config = pin_config,
};

static int pwm_set(struct pwm_chip *chip, struct pwm_device *pwm, const struct pwm_state *state)
{
	u64 high = state->polarity == PWM_POLARITY_INVERSED ? state->period - state->duty_cycle : state->duty_cycle;

	ask(PWM_SET, pwm->hwpwm, state->period, high, state->enabled, NULL, NULL, 0);
	return 0;
}

/* Unexporting a channel stops it. */
static void pwm_stop(struct pwm_chip *chip, struct pwm_device *pwm)
{
	ask(PWM_SET, pwm->hwpwm, 0, 0, false, NULL, NULL, 0);
}

static const struct pwm_ops pwm_ops = { .apply = pwm_set, .free = pwm_stop };

static struct device *parent(const char *name)
{
	return &platform_device_register_simple(name, PLATFORM_DEVID_NONE, NULL, 0)->dev;
}

static int add_spi_bus(int number, const char *name, int selects)
{
	struct spi_controller *spi = spi_alloc_host(parent(name), 0);
	int status;

	spi->bus_num = number;
	spi->num_chipselect = selects;
	spi->mode_bits = SPI_MODE_X_MASK | SPI_CS_HIGH;
	spi->bits_per_word_mask = SPI_BPW_MASK(8);
	spi->set_cs = spi_select;
	spi->transfer_one = spi_shift;
	status = spi_register_controller(spi);
	for (int select = 0; !status && select < selects; select++) {
		/* spidev binds only to the parts that it lists, and this is one. */
		struct spi_board_info info = { .modalias = "dh2228fv", .max_speed_hz = 125000000, .chip_select = select };

		status = spi_new_device(spi, &info) ? 0 : -ENODEV;
	}
	return status;
}

static int __init header_init(void)
{
	struct pwm_chip *pwm = pwmchip_alloc(parent("fe20c000.pwm"), 2, 0);

	for (int line = 0; line < LINES; line++)
		names[line] = kasprintf(GFP_KERNEL, "GPIO%d", line);
	pwm->ops = &pwm_ops;

	/* Three of a Pi 4's SPI buses, because each TLC chain needs one to itself. */
	return add_interrupts() ?: misc_register(&board) ?: i2c_add_numbered_adapter(&i2c)
		?: add_spi_bus(0, "fe204000.spi", 2) ?: add_spi_bus(1, "fe215080.spi", 1) ?: add_spi_bus(4, "fe204800.spi", 1)
		?: gpiochip_add_data(&expander, NULL) ?: gpiochip_add_data(&pins, NULL) ?: pwmchip_add(pwm);
}
module_init(header_init);
MODULE_DESCRIPTION("A Raspberry Pi pin header served from user space");
MODULE_LICENSE("Dual MIT/GPL");
